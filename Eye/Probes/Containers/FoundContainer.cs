using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Containers;

/// <summary>A container, from its engine, its control group or both.</summary>
internal sealed class FoundContainer(string id, ContainerState? state, ContainerGroup? group, SystemRoot system)
{
    public string Id => id;

    public ContainerState? State => state;

    public ContainerGroup? Group => group;

    public ContainerProcesses? Processes { get; } = group is null ? null : new(group, system);

    public string Name { get; set; } = "";

    public bool IsLasting { get; set; }

    /// <summary>Null where no engine says how it is.</summary>
    public Health? Health { get; set; }

    public bool IsRunning => state is null || state.Status == "running";

    /// <param name="hasSeries">False to give the figures as plain numbers.</param>
    public XElement ToElement(bool hasSeries, string[] hostInterfaces)
    {
        var (io, traffic) = (group?.ReadIo(), Processes?.ReadTraffic(hostInterfaces));
        var (disks, network) = (new GraphBuilder("Container I/O", "B/s"), new GraphBuilder("Container traffic", "B/s"));
        return new(
            "container",
            new XAttribute(ReportNames.Name, Name),
            Health?.ToAttributes(),
            new XElement("short-id", id[..Math.Min(12, id.Length)]),
            Fact("image", state?.Image),
            Fact("state", state?.Status ?? "running"),
            Fact("check", IsRunning ? state?.Check : null),
            Fact("exit-code", state is { HasEnded: true } ? $"{state.ExitCode}" : null),
            Fact("restarts", $"{state?.Restarts}"),

            // The count goes with the control group, but the engine remembers the last kill.
            Fact("oom-kills", state is { IsOomKilled: true } && group?.OomKills is null or 0 ? "1" : $"{group?.OomKills}"),

            // Hundredths of a second for each second are a percentage.
            Counter("cpu-centiseconds", "cpu-percent", new("Container CPU", "%"), group?.CpuMicroseconds / 10_000),
            group?.MemoryBytes is { } bytes && hasSeries
                ? new GraphBuilder("Container memory", "B")
                    .Gauge("memory-bytes", GraphBuilder.SeriesName("memory-bytes", Name), bytes)
                : Fact("memory-bytes", $"{group?.MemoryBytes}"),
            Fact("memory-limit-bytes", $"{group?.MemoryLimit}"),
            Counter("read-bytes", "read-bytes", disks, io?[0]),
            Counter("written-bytes", "written-bytes", disks, io?[1]),
            Counter("in-bytes", "in-bytes", network, traffic?[0]),
            Counter("out-bytes", "out-bytes", network, traffic?[1]));

        static XElement? Fact(string name, string? text) => string.IsNullOrEmpty(text) ? null : new(name, text);

        XElement? Counter(string element, string measure, GraphBuilder graph, ulong? count) =>
            hasSeries && count is { } known
                ? graph.Counter(element, GraphBuilder.SeriesName(measure, Name), known) : Fact(element, $"{count}");
    }
}
