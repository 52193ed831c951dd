namespace Argus.Head.Platform.Text;

/// <summary>Days and times as a zone's clocks show them.</summary>
internal static class WallClock
{
    private static readonly string[] DayFormats = ["yyyy-M-d", "yyyy/M/d"];
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss"];
    private static readonly string[] NearDays = ["YESTERDAY", "TODAY", "TOMORROW"];

    /// <summary>
    /// Reads a day (2027-03-27, yesterday, today or tomorrow), a time of today, or both. Null for any other text.
    /// </summary>
    /// <param name="isEnd">A day without a time is then included.</param>
    public static DateTimeOffset? Read(this TimeZoneInfo zone, string text, DateTimeOffset now, bool isEnd)
    {
        var today = TimeZoneInfo.ConvertTime(now, zone).Date;
        return Words(text) switch
        {
            [var one] when Day(one, today) is { } day => zone.InstantOf(isEnd ? day.AddDays(1) : day),
            [var one] when TimeOfDay(one) is { } time => zone.InstantOf(today + time, isEnd),
            [var first, var second] when (Day(first, today), TimeOfDay(second)) is ({ } day, { } time) =>
                zone.InstantOf(day + time, isEnd),
            _ => null,
        };
    }

    public static bool IsWholeDay(string text) => Words(text) is [var one] && Day(one, DateTime.UnixEpoch) is not null;

    /// <summary>The shortest text of a time, with its offset if the clocks show it twice. range.js does the same.</summary>
    public static string Write(this TimeZoneInfo zone, DateTimeOffset time, bool isEnd)
    {
        var local = TimeZoneInfo.ConvertTime(time, zone);
        var wall = local.DateTime;
        var isRepeated = zone.InstantOf(wall) != zone.InstantOf(wall, isEnd: true);
        var format = $"yyyy-MM-dd HH:mm{(wall.Second == 0 ? "" : ":ss")}{(isRepeated ? "zzz" : "")}";
        var isWholeDay = wall.TimeOfDay == TimeSpan.Zero || (isEnd && wall.AddSeconds(1).TimeOfDay == TimeSpan.Zero);
        return isWholeDay && !isRepeated
            ? wall.AddSeconds(isEnd ? -1 : 0).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : local.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>Such as "2027-03-27 22:00:00 GMT+5:30". time.js does the same.</summary>
    public static string Readable(this TimeZoneInfo zone, DateTimeOffset time, bool hasSeconds = true)
    {
        var local = TimeZoneInfo.ConvertTime(time, zone);
        var minutes = local.Offset.Minutes == 0 ? "" : $"':{Math.Abs(local.Offset.Minutes):00}'";
        var label = local.Offset == TimeSpan.Zero ? "'UTC'" : $"'GMT'z{minutes}";
        return local.ToString($"yyyy-MM-dd HH:mm{(hasSeconds ? ":ss" : "")} {label}", CultureInfo.InvariantCulture);
    }

    /// <summary>From 0:00 to 24:00; null for any other text.</summary>
    public static TimeSpan? TimeOfDay(string text) =>
        TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time.ToTimeSpan()
            : text == "24:00" ? TimeSpan.FromDays(1) : null;

    /// <summary>
    /// A time that the clocks skip comes as much later as they jump. Of one that they show twice, a start is the first and an end
    /// the last.
    /// </summary>
    public static DateTimeOffset InstantOf(this TimeZoneInfo zone, DateTime wall, bool isEnd = false)
    {
        var asUtc = new DateTimeOffset(wall, TimeSpan.Zero);
        DateTimeOffset[] readings = [asUtc - zone.GetUtcOffset(asUtc.AddDays(-1)), asUtc - zone.GetUtcOffset(asUtc.AddDays(1))];
        var shown = Array.FindAll(readings, instant => TimeZoneInfo.ConvertTime(instant, zone).DateTime == wall);
        return (isEnd ? shown.OrderDescending() : shown.Order()).FirstOrDefault(readings[0]);
    }

    private static string[] Words(string text) =>
        text.Trim().ToUpperInvariant() is var upper && upper is [>= '0' and <= '9', ..]
            ? upper.Split([' ', 'T'], StringSplitOptions.RemoveEmptyEntries)
            : upper.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static DateTime? Day(string word, DateTime today) =>
        DateTime.TryParseExact(word, DayFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day.Year is >= 1970 and < 9999 ? day : null
            : NearDays.Contains(word) ? today.AddDays(Array.IndexOf(NearDays, word) - 1) : null;
}
