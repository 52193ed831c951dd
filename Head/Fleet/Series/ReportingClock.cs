using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>
/// Counts the milliseconds for which a host was reporting. It all but stops while no report comes, so that the first
/// one after a long gap, or after a clock was set right, expires nothing.
/// </summary>
internal sealed class ReportingClock
{
    private const long LongestCountedGap = 86_400_000;

    private readonly Dictionary<ReportStamp, long> _countAt = [];

    /// <param name="start">The host's newest sample before these reports.</param>
    public ReportingClock(long? start, IReadOnlyList<ReportStamp> reports)
    {
        var newest = start ?? reports[0].RetentionTime;
        foreach (var report in reports)
        {
            newest = newest > report.Ceiling ? report.RetentionTime : newest;
            var gap = Math.Max(report.RetentionTime - newest, 0);
            _countAt[report] = Total += gap <= report.Heartbeat ? gap : Math.Min(gap, LongestCountedGap);
            newest += gap;
        }
    }

    public long Total { get; }

    public long Since(ReportStamp report) => Total - _countAt[report];
}
