using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>How often a source reports, and its heartbeat: the stated one, or else one learned from its gaps.</summary>
/// <param name="Gaps">Seconds between its latest reports. With a stated heartbeat, only a run of overlong ones.</param>
internal sealed record ReportInterval(TimeSpan Heartbeat, bool IsStated, IReadOnlyList<int> Gaps)
{
    private const int GapsKept = 8;
    private const int ShortestInterval = 30;
    private const int LongestInterval = 8 * 86400;

    // Up to here the default heartbeat leaves room for a late report.
    private const int LongestUnderDefault = ReportFormat.DefaultHeartbeatSeconds - 5;

    /// <summary>Whether a missing report is a fault. It is not if someone has only posted a few reports by hand.</summary>
    public bool IsRegular => IsStated || (Gaps.Count >= 4 && IntervalOf(Gaps) >= ShortestInterval);

    /// <summary>For a source whose heartbeat had to be learned. No value is lost.</summary>
    public string? Advice => !IsStated && Heartbeat.TotalSeconds > ReportFormat.DefaultHeartbeatSeconds
        ? $"reports come about every {Described} with no heartbeat, so {Suggested} s is assumed; "
            + $"add heartbeat=\"{Suggested}\" to the report"
        : null;

    /// <summary>For a source whose stated heartbeat is so short that all its values are lost.</summary>
    public string? Warning => IsStated && Gaps.Count >= 2
        ? $"reports come about every {Described}, but their heartbeat is {Heartbeat.TotalSeconds} s, so their values are lost; "
            + $"use heartbeat=\"{Suggested}\", or -h {Suggested} for an Eye"
        : null;

    private int Suggested => HeartbeatFor(IntervalOf(Gaps));

    private string Described => Durations.Describe(TimeSpan.FromSeconds(Suggested / 2));

    /// <param name="gap">Since the report before; null for the first.</param>
    public static ReportInterval After(ReportInterval? previous, Report report, TimeSpan? gap)
    {
        // One post by hand must not cancel the heartbeat that a script has stated.
        if (!report.StatesHeartbeat && previous is { IsStated: true })
        {
            report = report with { Heartbeat = previous.Heartbeat > report.Heartbeat ? previous.Heartbeat : report.Heartbeat };
        }

        var isStated = report.StatesHeartbeat || previous is { IsStated: true };
        if (isStated && !(gap > report.Heartbeat))
        {
            var isSame = previous is { IsStated: true, Gaps: [] } && previous.Heartbeat == report.Heartbeat;
            return isSame ? previous! : new(report.Heartbeat, IsStated: true, []);
        }

        var gaps = previous?.IsStated == isStated ? previous.Gaps : [];
        if (gap?.TotalSeconds is > 0 and <= LongestInterval and var seconds)
        {
            gaps = [.. gaps.TakeLast(GapsKept - 1), (int)Math.Ceiling(seconds)];
        }

        var isLearned = !isStated && IntervalOf(gaps) > LongestUnderDefault;
        return new(isLearned ? TimeSpan.FromSeconds(HeartbeatFor(IntervalOf(gaps))) : report.Heartbeat, isStated, gaps);
    }

    // The longest gap may be an outage, so it is skipped once there are enough. Short gaps may be extra runs by hand.
    private static int IntervalOf(IReadOnlyList<int> gaps) =>
        gaps.OrderDescending().Skip(gaps.Count > 2 || gaps is [>= ShortestInterval, >= ShortestInterval] ? 1 : 0)
            .FirstOrDefault();

    private static int HeartbeatFor(int interval) => 2 * (interval < 60 ? interval : (int)Math.Round(interval / 30.0) * 30);
}
