namespace Argus.Head.Fleet.Hosts;

/// <summary>Decides when an overdue source is retired. A host keeps all its sources while none of them reports.</summary>
internal sealed record SourceExpiry(RetentionSettings Retention, Pollers Pollers, Moment Now)
{
    // A source that died while the Head was off must get its alert before it is retired.
    private static readonly TimeSpan MinHeadUptime = TimeSpan.FromHours(1);

    private static readonly TimeSpan LongestCronGap = TimeSpan.FromMinutes(65);

    /// <summary>Why the source is to be retired now; null if it stays.</summary>
    public string? ReasonFor(MonitoredHost host, ReportSource source)
    {
        if (!source.IsOverdue(Now) || source.IsInGrace(Now, source.Heartbeat) || host.IsStale(Now))
        {
            return null;
        }

        var poller = Pollers.Of(host, source);
        if (source.IsSuperseded)
        {
            return MayRunAgain(host, source) ? null : "its probe is no longer reported";
        }

        if (poller?.HasDropped(source) == true)
        {
            return $"{source.Name(host.Name)} no longer reports on this host";
        }

        // All of a dead poller's sources expire together, or the alert on the poller would move from one to the next.
        var age = Now.Since(source.IsEye && poller?.HasLeftOut(source) == false ? poller.SeenAt : source.SeenAt);
        var couldAlert = !source.IsExpected || Now.Elapsed.Listening >= MinHeadUptime
            || Now.Elapsed.Listening >= Retention.Sources;
        return age > Retention.Sources && age > 3 * source.Heartbeat && couldAlert
            ? $"{source.Name(host.Name)} expired as a source after {Durations.Describe(Retention.Sources)} of silence"
            : null;
    }

    // What looked like a run by hand may be a cron job that lacks -h, and nobody else reports its probes.
    private bool MayRunAgain(MonitoredHost host, ReportSource source) =>
        source is { IsEye: true, Sender: null, Heartbeat.TotalSeconds: ReportFormat.DefaultHeartbeatSeconds }
        && Now.Since(source.SeenAt) <= LongestCronGap
        && !host.Sources.Any(other => other != source && other.IsVia(source.Via) && other.Probes.Intersect(source.Probes).Any());
}
