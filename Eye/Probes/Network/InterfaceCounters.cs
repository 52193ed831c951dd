using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Network;

/// <summary>One direction of an interface's traffic. Drops are null where the system does not count them.</summary>
internal readonly record struct Traffic(ulong Bytes, ulong Packets, ulong Errors, ulong? Drops);

internal sealed record InterfaceCounters(string Name, Traffic In, Traffic Out)
{
    private static readonly GraphBuilder Packets = new("Network packets", "packets/s");
    private static readonly GraphBuilder Faults = new("Network errors and drops", "packets/s");

    public bool HasBeenUsed => In.Bytes > 0 || Out.Bytes > 0;

    /// <param name="index">The interface's place among those reported.</param>
    /// <param name="isStacked">Whether others carry its bytes too; null if only its name can tell.</param>
    public XElement ToElement(string state, int index, bool? isStacked = null)
    {
        var bytes = new GraphBuilder($"Traffic on {Name}", "B/s");
        var packets = Packets.ForItem(index, linesEach: 2);
        var faults = Faults.ForItem(index, linesEach: 4);
        return new(
            "interface",
            new XAttribute("name", Name),
            new XElement("state", state),
            Bytes("in-bytes", In.Bytes),
            Bytes("out-bytes", Out.Bytes),
            Counter(packets, "in-packets", In.Packets),
            Counter(packets, "out-packets", Out.Packets),
            Counter(faults, "in-errors", In.Errors),
            Counter(faults, "out-errors", Out.Errors),
            Counter(faults, "in-drops", In.Drops),
            Counter(faults, "out-drops", Out.Drops));

        XElement Bytes(string measure, ulong count) =>
            StackedInterfaces.Mark(bytes.Counter(measure, GraphBuilder.SeriesName(measure, Name), count), Name, isStacked);
    }

    private XElement? Counter(GraphBuilder graph, string measure, ulong? value) =>
        value is { } count ? graph.Counter(measure, GraphBuilder.SeriesName(measure, Name), count) : null;
}
