using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

/// <param name="IsOld">Its Eye is overdue, or is still working through its spool.</param>
internal readonly record struct SourceMetrics(KeyMetrics Metrics, bool IsOld);

/// <summary>
/// A host's key metrics, from its current sources or else its old ones. CPU, memory and each disk are from the newest report that
/// has them, and the checks are those of all. Traffic is from the first source, or from a newer one with the same interface.
/// </summary>
internal readonly record struct HostSummary(SourceMetrics? Machine, SourceMetrics? Traffic, SourceMetrics? Checks)
{
    public string? Trend => (Machine ?? Traffic ?? Checks)?.Metrics.Trend;

    public bool HasOld => Machine is { IsOld: true } || Traffic is { IsOld: true } || Checks is { IsOld: true };

    public static HostSummary Of(MonitoredHost host, KeyMetricsCache latest, Moment now)
    {
        var summary = default(HostSummary);
        for (var i = 0; i < host.Sources.Count; i++)
        {
            if (latest.Of(host, host.Sources[i]) is { } metrics)
            {
                var next = new SourceMetrics(metrics, !host.Sources[i].IsCurrent(now));
                summary = new(
                    Better(summary.Machine, next, metrics.HasMachine),
                    Supersedes(next, summary.Traffic) ? next : Better(summary.Traffic, next, metrics.Interfaces > 0),
                    summary.Checks is { } held && held.IsOld == next.IsOld && metrics.Checks > 0
                        ? held with { Metrics = held.Metrics.WithChecksOf(metrics) }
                        : Better(summary.Checks, next, metrics.Checks > 0));
            }
        }

        return host.Sources.Count > 1 && summary.Machine is { IsOld: var isOld }
            ? summary with { Machine = new(MachineOf(host, latest, now, isOld) ?? summary.Machine.Value.Metrics, isOld) }
            : summary;
    }

    private static KeyMetrics? MachineOf(MonitoredHost host, KeyMetricsCache latest, Moment now, bool isOld) => host.Sources
        .Where(source => source.IsCurrent(now) != isOld).Select(source => latest.Of(host, source)).OfType<KeyMetrics>()
        .Where(metrics => metrics.HasMachine).OrderByDescending(metrics => metrics.Time)
        .Aggregate((KeyMetrics?)null, (newer, older) => newer?.WithMachineOf(older) ?? older);

    private static bool Supersedes(SourceMetrics next, SourceMetrics? held) =>
        held is { Metrics: { BusiestSeries: { } busiest } traffic } && held.Value.IsOld == next.IsOld
        && next.Metrics.BusiestSeries == busiest && next.Metrics.Time > traffic.Time;

    private static SourceMetrics? Better(SourceMetrics? held, SourceMetrics next, bool nextHasIt) =>
        nextHasIt && (held is null || (held.Value.IsOld && !next.IsOld)) ? next : held;
}
