namespace Argus.Head.Charts.Settings;

internal enum TimeUnit
{
    Second,
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
}

/// <summary>A distance on the calendar, such as three hours or one month.</summary>
internal readonly record struct TimeStep(TimeUnit Unit, int Count)
{
    /// <summary>On average, for months and years.</summary>
    public long Seconds => Count * Unit switch
    {
        TimeUnit.Second => 1L,
        TimeUnit.Minute => 60,
        TimeUnit.Hour => 3600,
        TimeUnit.Day => 86400,
        TimeUnit.Week => 7 * 86400,
        TimeUnit.Month => 2_629_746,
        _ => 31_556_952,
    };

    /// <summary>When, within a span, the zone's clocks show a round multiple of this step; earliest first.</summary>
    public IEnumerable<DateTimeOffset> Within(long from, long to, TimeZoneInfo zone, DayOfWeek firstDay)
    {
        // Where clocks are set back, a later instant can show an earlier time.
        var (start, end) = (DateTimeOffset.FromUnixTimeSeconds(from), DateTimeOffset.FromUnixTimeSeconds(to));
        TimeSpan[] offsets = [zone.GetUtcOffset(start), zone.GetUtcOffset(end)];
        List<DateTimeOffset> instants = [];
        var last = end.UtcDateTime + offsets.Max();
        for (var clock = Floor(start.UtcDateTime + offsets.Min(), firstDay); clock <= last; clock = Next(clock))
        {
            instants.AddRange(OffsetsAt(clock, zone).Select(offset => new DateTimeOffset(clock, offset)));
        }

        return instants.Where(instant => instant >= start && instant <= end).Order();
    }

    private int Months => Unit == TimeUnit.Year ? Count * 12 : Count;

    private TimeSpan[] OffsetsAt(DateTime clock, TimeZoneInfo zone) => Seconds switch
    {
        <= 3600 when zone.IsInvalidTime(clock) => [],
        <= 3600 when zone.IsAmbiguousTime(clock) => zone.GetAmbiguousTimeOffsets(clock),
        _ => [zone.GetUtcOffset(clock)],
    };

    private DateTime Floor(DateTime clock, DayOfWeek firstDay)
    {
        if (Unit >= TimeUnit.Month)
        {
            var months = (clock.Year * 12 + clock.Month - 1) / Months * Months;
            return new(months / 12, months % 12 + 1, 1);
        }

        // Ticks count from a Monday.
        var origin = Unit == TimeUnit.Week ? (firstDay - DayOfWeek.Monday) * TimeSpan.TicksPerDay : 0;
        return new(clock.Ticks - (clock.Ticks - origin) % (Seconds * TimeSpan.TicksPerSecond));
    }

    private DateTime Next(DateTime clock) => Unit >= TimeUnit.Month ? clock.AddMonths(Months) : clock.AddSeconds(Seconds);
}
