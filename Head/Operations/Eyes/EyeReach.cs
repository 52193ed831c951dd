using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Eyes;

/// <summary>All the sources of one Eye, summed up.</summary>
/// <param name="Heartbeat">The shortest, so that a host which it polls seldom cannot hide its death.</param>
/// <param name="HasFaults">Whether a line is wrong, or a probe of its own host fails.</param>
internal readonly record struct EyeReach(
    ReportSource Latest, TimeSpan Heartbeat, IReadOnlyList<string> Probes, int Polls, bool HasFaults)
{
    /// <param name="own">Null if it only polls.</param>
    /// <param name="polled">Null if it polls nothing.</param>
    public static EyeReach Of(ReportSource? own, List<ReportSource>? polled)
    {
        var hasFaults = own is not null && (own.ProbeErrors.Count > 0 || own.Probes.Contains(EyeRow.FaultProbe));
        if (polled is null)
        {
            return new(own!, own!.Heartbeat, own.Probes, 0, hasFaults);
        }

        // Any token can write any via, so only the Eye's own shows that it is alive.
        List<ReportSource> all = own is null ? polled : [own, .. polled];
        var latest = all.Where(source => own is null || source.Token == own.Token).MaxBy(source => source.SeenAt.Running)!;
        var kept = all.FindAll(source => latest.SeenAt.Running - source.SeenAt.Running <= source.Heartbeat);
        return new(
            latest, kept.Min(source => source.Heartbeat), [.. kept.SelectMany(source => source.Probes).Distinct()],
            kept.Count(source => source.Via is not ""), hasFaults);
    }
}
