using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Pressure;

/// <summary>What the kernel is running short of.</summary>
/// <param name="readClock">Gives null where the kernel cannot be asked.</param>
internal sealed class PressureProbe(ProbeContext context, Func<KernelClock?> readClock) : IProbe
{
    public const string Help = """
        Usage: pressure

        Reports stall times, out-of-memory kills, open files, tracked connections, TCP, and whether the clock is synchronised.
        """;

    // Time for a time service to find its servers.
    private const int SettlingSeconds = 1800;

    private static readonly string[] Resources = ["cpu", "memory", "io"];

    private readonly SystemRoot _system = context.System;
    private readonly LineState _state = new(context.StatePath);
    private readonly string _boot = context.System.BootId ?? "";

    public string Name => "pressure";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var saved = _state.Text.Split('\t') is [_, _, _] fields ? fields : null;
        var (kills, clock) = (OomKills(), readClock());
        var isExpected = clock?.IsSynchronised == true || saved?[2] == "synchronised";
        var probe = ProbeElement.Of(
            Name,
            Array.ConvertAll(Resources, Stall),
            kills is null
                ? null : new GraphBuilder("Out-of-memory kills", "kills/s").Counter("oom-kills", "oom-kills", kills.Value),
            saved is null ? null : KillEvent(kills, saved[0] == _boot ? WholeNumber.Parse(saved[1], 0UL, ulong.MaxValue) : 0),
            OpenFiles(),
            Table("connections", "tracked connections", _system.ReadNumber("proc/sys/net/netfilter/nf_conntrack_count"),
                _system.ReadNumber("proc/sys/net/netfilter/nf_conntrack_max")),
            TcpStatistics.Read(_system),
            clock?.ToElement(isExpected && !(_system.UptimeSeconds < SettlingSeconds)));
        return Task.FromResult(probe.HasElements
            ? new(probe) { Commit = () => _state.Save($"{_boot}\t{kills}\t{(isExpected ? "synchronised" : "")}") }
            : ProbeResult.Absent(Name, "This kernel shows none of these figures."));
    }

    private static XElement? Table(string name, string what, ulong? used, ulong? limit) => used is null || limit is null or 0
        ? null
        : new(
            "table",
            new XAttribute(ReportNames.Name, name),
            Health.OfUse(used.Value, limit.Value, what).ToAttributes(),
            new GraphBuilder("Open files and tracked connections", null).Gauge("used", name, used),
            new XElement("limit", limit),
            new XElement("used-percent", Math.Round(100.0 * used.Value / limit.Value, 2)));

    private XElement? OpenFiles() =>
        SystemRoot.Fields(_system.ReadIfPresent("proc/sys/fs/file-nr") ?? "") is [var all, var free, var max]
        ? Table("files", "open files", SystemRoot.Number(all) - SystemRoot.Number(free), SystemRoot.Number(max))
        : null;

    // "some avg10=0.18 avg60=0.34 avg300=0.10 total=159886802", and the same for "full".
    private XElement? Stall(string resource)
    {
        var stall = new XElement("stall", new XAttribute(ReportNames.Name, resource));
        foreach (var line in _system.ReadLines($"proc/pressure/{resource}"))
        {
            // All tasks cannot be waiting for the processor at once.
            if (line.Split(' ', '=') is [var kind, _, _, _, var recent, _, _, _, var total]
                && (kind, resource) is not ("full", "cpu"))
            {
                // Hundredths of a second for each second are a percentage.
                stall.Add(
                    new XElement($"{kind}-percent", recent),
                    new GraphBuilder("Time stalled", "%").Counter(
                        $"{kind}-centiseconds", $"{kind}-percent[{resource}]", SystemRoot.Number(total) / 10_000));
            }
        }

        return stall.HasElements ? stall : null;
    }

    // In a container the kernel's count is that of the whole host.
    private ulong? OomKills() => _system.ReadField(_system.Exists($"{Container.Groups}/memory.events")
        ? $"{Container.Groups}/memory.events" : "proc/vmstat", "oom_kill");

    private XElement? KillEvent(ulong? kills, ulong? before) => kills > before
        ? EventElement.Of($"oom {_boot} {kills}", context.Time.GetUtcNow(), EventElement.Warning, "out of memory",
            $"the kernel killed {(kills - before == 1 ? "a process" : $"{kills - before} processes")} for lack of memory")
        : null;
}
