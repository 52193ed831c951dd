using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>Tracks the dates on a source's reports, to warn for as long as its clock is set back.</summary>
/// <param name="Newest">The latest date on any of them. A series takes no sample from before it.</param>
/// <param name="Lag">How far behind its arrival the last live report was dated; null unless the clock has gone back.</param>
internal readonly record struct HostClock(DateTimeOffset Newest, TimeSpan? Lag)
{
    /// <summary>Whether the report follows all earlier ones, whatever the Head's own clock has done since.</summary>
    public bool IsOvertakenBy(Report report) =>
        report.Time >= Newest || report.Time == report.Arrival || Newest - report.Arrival > ReportParser.MaxClockLead;

    public HostClock After(Report report)
    {
        var lag = report.Arrival - report.Time;
        if (!IsOvertakenBy(report))
        {
            return report.IsReplay ? this : new(Newest, lag);
        }

        // Samples are stored again once the clock has passed its old time, but it is still wrong.
        var isStillBehind = Lag is not null && report.Eye is not null && lag > report.Heartbeat + ReportParser.MaxClockLead;
        var currentLag = report.IsReplay ? Lag : lag;
        return new(report.Time, isStillBehind ? currentLag : null);
    }

    /// <param name="lastSeen">When the last live report arrived.</param>
    public string? Warning(DateTimeOffset lastSeen) => Lag switch
    {
        null => null,
        { } lag when lastSeen - lag < Newest =>
            $"the report is dated before one that the Head already has ({Instants.Iso(Newest)}), so its samples are not stored; "
            + "if this lasts, the host's clock has gone back",
        { } lag => $"the host's clock has gone back and is {Durations.Describe(lag)} behind the Head's, "
            + "so its samples are dated as early",
    };
}
