using Argus.Head.Clock;
using Argus.Head.Hosts;

namespace Argus.Head.Overview;

/// <param name="IsOld">Its Eye has gone silent, or is still working through its spool.</param>
internal readonly record struct SourcedFigures(Figures Figures, bool IsOld);

/// <summary>A host's figures, each kind from the first Eye that has it: a current one before an old one, its own before others.</summary>
internal readonly record struct HostSummary(SourcedFigures? Machine, SourcedFigures? Traffic, SourcedFigures? Checks)
{
    public string? Trend => (Machine ?? Traffic ?? Checks)?.Figures.Trend;

    public bool HasOld => Machine is { IsOld: true } || Traffic is { IsOld: true } || Checks is { IsOld: true };

    public static HostSummary Of(MonitoredHost host, LatestFigures latest, Moment now)
    {
        var summary = default(HostSummary);
        for (var i = 0; i < host.Sources.Count; i++)
        {
            if (latest.Of(host, host.Sources[i]) is { } figures)
            {
                var next = new SourcedFigures(figures, !host.Sources[i].IsCurrent(now));
                summary = new(
                    Better(summary.Machine, next, figures.HasMachine),
                    Better(summary.Traffic, next, figures.Interfaces > 0),
                    Better(summary.Checks, next, figures.Checks > 0));
            }
        }

        return summary;
    }

    private static SourcedFigures? Better(SourcedFigures? held, SourcedFigures next, bool nextHasIt) =>
        nextHasIt && (held is null || (held.Value.IsOld && !next.IsOld)) ? next : held;
}
