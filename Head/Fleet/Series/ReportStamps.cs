using System.Numerics;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>Notes with each report what the Head's clocks said, so that its rows are the same at any later time.</summary>
internal static class ReportStamps
{
    private static readonly long MaxLead = (long)ReportParser.MaxClockLead.TotalMilliseconds;

    public static ReportStamp StampOf(this RetentionClock clock, Report report)
    {
        var (wall, counted) = clock.Read();
        var (time, now) = (report.Time.ToUnixTimeMilliseconds(), wall.ToUnixTimeMilliseconds());

        // A host's clock may be a little ahead, but after a small step back it is the Head's own samples that are.
        var lead = clock.SteppedBackWithin(ReportParser.MaxClockLead) ? 0 : MaxLead;
        return new(time, (long)report.Heartbeat.TotalMilliseconds, Hash(report.Boot))
        {
            Ahead = counted == wall ? 0 : Math.Max(time - Math.Max(counted.ToUnixTimeMilliseconds(), 0), 0),
            Ceiling = Math.Max(now + lead, time),
        };
    }

    /// <summary>The latest time that a sample can rightly have.</summary>
    public static long Ceiling(this RetentionClock clock) => clock.Read().Wall.ToUnixTimeMilliseconds() + MaxLead;

    private static uint Hash(string? boot) => boot?.Aggregate(uint.MaxValue, (crc, unit) => BitOperations.Crc32C(crc, unit)) ?? 0;
}
