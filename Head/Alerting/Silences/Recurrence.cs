namespace Argus.Head.Alerting.Silences;

/// <summary>From its start up to, but without, its end.</summary>
internal sealed record SilenceWindow(DateTimeOffset Start, DateTimeOffset End);

/// <summary>
/// When a window comes round. It has either <paramref name="Until"/>, on the wall clock, or an elapsed
/// <paramref name="Duration"/>. One that ends at the time when it begins lasts a day.
/// </summary>
internal sealed record Recurrence(DayPattern Days, TimeOnly At, TimeOnly? Until, TimeSpan? Duration)
{
    public const int MaxDays = 7;

    // No pattern leaves out more days in a row than "31" does.
    public const int DaysAhead = 63;

    public string Hours => (At, Until, Duration) switch
    {
        (_, _, { } length) => string.Create(CultureInfo.InvariantCulture, $"at {At:HH:mm} for {Durations.Describe(length)}"),
        ({ Ticks: 0 }, { Ticks: 0 }, _) => "all day",
        _ => string.Create(CultureInfo.InvariantCulture, $"at {At:HH:mm} until {Until:HH:mm}"),
    };

    /// <summary>The first that ends after <paramref name="time"/>.</summary>
    public SilenceWindow Next(DateTimeOffset time, TimeZoneInfo zone)
    {
        var today = DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(time, zone).DateTime);
        return Enumerable.Range(-MaxDays - 1, MaxDays + 2 + DaysAhead).Select(today.AddDays).Where(Days.Includes)
            .Select(day => On(day, zone)).First(window => window.End > time);
    }

    private SilenceWindow On(DateOnly day, TimeZoneInfo zone)
    {
        var wall = day.ToDateTime(At);
        var start = zone.InstantOf(wall);
        var length = Duration ?? (Until == At ? TimeSpan.FromDays(1) : Until!.Value - At);
        var end = zone.InstantOf(wall + length, isEnd: Until != At);

        // If the clocks skip the start, it may have moved past the end.
        return new(start, Duration is null && end > start ? end : start + length);
    }
}
