using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Disk;

/// <summary>The counters of a disk or a volume.</summary>
/// <param name="BusyMilliseconds">Null if it is not known.</param>
internal sealed record DeviceTraffic(
    string Name, ulong BytesRead, ulong BytesWritten, ulong Reads, ulong Writes, ulong? BusyMilliseconds)
{
    private static readonly GraphBuilder Throughput = new("Disk throughput", "B/s");
    private static readonly GraphBuilder Operations = new("Disk operations", "ops/s");
    private static readonly GraphBuilder Busy = new("Disk busy", "%");

    /// <param name="index">Its place among those reported.</param>
    public XElement ToElement(int index)
    {
        return new(
            "device",
            new XAttribute("name", Name),
            Counter(Throughput, "read-bytes", BytesRead),
            Counter(Throughput, "written-bytes", BytesWritten),
            Counter(Operations, "reads", Reads),
            Counter(Operations, "writes", Writes),

            // Hundredths of a second for each second are a percentage.
            BusyMilliseconds is { } busy
                ? Busy.ForItem(index, linesEach: 1)
                    .Counter("busy-centiseconds", GraphBuilder.SeriesName("busy-percent", Name), busy / 10)
                : null);

        XElement Counter(GraphBuilder graph, string measure, ulong count) =>
            graph.ForItem(index, linesEach: 2).Counter(measure, GraphBuilder.SeriesName(measure, Name), count);
    }
}
