using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

/// <param name="IsOld">Its Eye is overdue, or is still working through its spool.</param>
internal readonly record struct SourceMetrics(KeyMetrics Metrics, bool IsOld);

/// <summary>
/// A host's key metrics, each kind from the first Eye that has it: a current one before an old one, its own before others.
/// The checks are those of all its Eyes.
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
                    Better(summary.Traffic, next, metrics.Interfaces > 0),
                    summary.Checks is { } held && held.IsOld == next.IsOld && metrics.Checks > 0
                        ? held with { Metrics = held.Metrics.WithChecksOf(metrics) }
                        : Better(summary.Checks, next, metrics.Checks > 0));
            }
        }

        return summary;
    }

    private static SourceMetrics? Better(SourceMetrics? held, SourceMetrics next, bool nextHasIt) =>
        nextHasIt && (held is null || (held.Value.IsOld && !next.IsOld)) ? next : held;
}
