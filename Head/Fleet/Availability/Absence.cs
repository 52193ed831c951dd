using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Availability;

/// <summary>A time in which all of a host's nearest sources are overdue or get no answer from it.</summary>
/// <param name="Last">The one of them that reported last. The absence counts from then.</param>
/// <param name="IsInGrace">Whether it may still be the Head's fault.</param>
internal sealed record Absence(ReportSource Last, bool IsInGrace)
{
    /// <summary>Null while the host gives signs of life.</summary>
    public static Absence? Of(MonitoredHost host, Moment now)
    {
        if (!host.Sources.Any(source => IsMissing(source, now)))
        {
            return null;
        }

        var nearest = NearestSources(host);
        return nearest.All(source => IsMissing(source, now))
            ? new(LastSeenSource(host), nearest.Any(source => IsInDoubt(source, now)))
            : null;
    }

    public static ReportSource LastSeenSource(MonitoredHost host) => NearestSources(host).MaxBy(source => source.SeenAt.Running)!;

    /// <summary>One for each run of the Head that it touches. A part that the Head may have caused has no result.</summary>
    /// <param name="notBefore">When these sources took over from others, in Unix milliseconds.</param>
    public IEnumerable<CheckInterval> Intervals(RunLog runs, Elapsed end, long notBefore) =>
        from part in runs.Between(Last.SeenAt, Last.LastSeen, end)
        let time = part.Time.Within(new(notBefore, long.MaxValue))
        where time.Length > 0
        let allowed = part.FollowsReport ? Last.Heartbeat : Last.LongestGrace()
        let counts = !IsInGrace || part.Time.Length > allowed.TotalMilliseconds
        select new CheckInterval(
            time, IsUp: false, counts ? 1 : 0, Last.IsUnreachable ? HostAvailability.NoAnswer : HostAvailability.NoReport);

    private static bool IsMissing(ReportSource source, Moment now) => source.IsOverdue(now) || source.IsUnreachable;

    // An unanswered poll from a spool says nothing of the present.
    private static bool IsInDoubt(ReportSource source, Moment now) =>
        source.IsOverdue(now) ? source.IsInGrace(now, source.Heartbeat) : !source.IsCurrent(now);

    // Checks from outside keep coming when a host is dead, so only the sources that are nearest to it count.
    private static IGrouping<int, ReportSource> NearestSources(MonitoredHost host) =>
        host.Sources.GroupBy(Distance).MinBy(group => group.Key)!;

    private static int Distance(ReportSource source) => source switch
    {
        { IsSuperseded: true } => 3,
        { Via: "", IsEye: true } => 0,
        { Via: not "" } when source.Probes.Contains("snmp") => 1,
        { Via: "", IsExpected: true } => 2,
        _ => 3,
    };
}
