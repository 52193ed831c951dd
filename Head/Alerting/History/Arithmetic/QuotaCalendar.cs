namespace Argus.Head.Alerting.History.Arithmetic;

internal enum QuotaPeriod
{
    Day,
    Week,
    Month,
}

/// <summary>Periods that begin at a local midnight.</summary>
/// <param name="ResetDay">A day of the month, for which a shorter month has its last, or a <see cref="DayOfWeek"/>.</param>
internal sealed record QuotaCalendar(QuotaPeriod Period, int ResetDay, TimeZoneInfo Zone)
{
    /// <summary>The period that holds <paramref name="time"/>, in Unix seconds.</summary>
    public (long Start, long End) Around(long time)
    {
        var today = TimeZoneInfo.ConvertTime(DateTimeOffset.FromUnixTimeSeconds(time), Zone).Date;
        var first = Period switch
        {
            QuotaPeriod.Day => today,
            QuotaPeriod.Week => today.AddDays(-(((int)today.DayOfWeek - ResetDay + 7) % 7)),
            _ => ResetIn(today) <= today ? ResetIn(today) : ResetIn(today.AddMonths(-1)),
        };
        var next = Period == QuotaPeriod.Month ? ResetIn(first.AddMonths(1)) : first.AddDays(Period == QuotaPeriod.Week ? 7 : 1);
        return (BeginningOf(first), BeginningOf(next));
    }

    private DateTime ResetIn(DateTime month) =>
        new(month.Year, month.Month, Math.Min(ResetDay, DateTime.DaysInMonth(month.Year, month.Month)));

    // Some zones change their clocks at midnight, which then comes twice or not at all.
    private long BeginningOf(DateTime day)
    {
        while (Zone.IsInvalidTime(day))
        {
            day = day.AddMinutes(15);
        }

        var offset = Zone.IsAmbiguousTime(day) ? Zone.GetAmbiguousTimeOffsets(day).Max() : Zone.GetUtcOffset(day);
        return new DateTimeOffset(day, offset).ToUnixTimeSeconds();
    }
}
