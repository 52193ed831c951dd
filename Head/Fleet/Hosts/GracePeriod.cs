namespace Argus.Head.Fleet.Hosts;

/// <summary>The time that a source has to report again after the Head was off, stalled or unable to store.</summary>
internal static class GracePeriod
{
    // An Eye's pauses between tries double up to this. Every release of the Eye must stay within it.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(60);

    // The Head's Retry-After comes on top of a pause, and the spool takes a moment to open.
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan LongestExtension = TimeSpan.FromMinutes(5);

    /// <summary>Whether the missing reports may still be the Head's fault.</summary>
    /// <param name="allowed">How long it may go without a report at other times.</param>
    /// <param name="configured">A grace period from the configuration.</param>
    public static bool IsInGrace(this ReportSource source, Moment now, TimeSpan allowed, TimeSpan? configured = null)
    {
        if (source.SeenAt.Listening > now.Resumed)
        {
            return false;
        }

        var listened = now.Elapsed.Listening - now.Resumed;
        var grace = configured ?? (source.IsEye ? Longer(allowed, PauseAfter(now.Since(source.SeenAt) - listened)) : allowed);

        // A Head that is interrupted again and again must still notice a dead host.
        return listened <= grace && now.Elapsed.Listening - source.SeenAt.Listening <= (2 * grace) + LongestExtension;
    }

    /// <summary>The longest grace period that its heartbeat can give it, however long the Head was away.</summary>
    public static TimeSpan LongestGrace(this ReportSource source) =>
        source.IsEye ? Longer(source.Heartbeat, LongestPause + Margin) : source.Heartbeat;

    // A doubling pause is at most about twice as long as all that went before it.
    private static TimeSpan PauseAfter(TimeSpan outage) => (2 * outage < LongestPause ? 2 * outage : LongestPause) + Margin;

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;
}
