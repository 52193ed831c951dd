namespace Argus.Head.Site.Http;

/// <summary>
/// The browser's time zone, which time.js keeps in a cookie as its name and its minutes east of UTC: "Asia/Kolkata|330".
/// </summary>
internal static class ViewerZone
{
    private const string Cookie = "argus-zone";
    private const int MaxMinutes = 14 * 60;

    public static TimeZoneInfo Of(HttpRequest request) => Known(request) ?? TimeZoneInfo.Utc;

    /// <summary>Null on a first visit, and without JavaScript.</summary>
    public static TimeZoneInfo? Known(HttpRequest request) => Parse(request.Cookies[Cookie]);

    /// <summary>The zone that a form's times were typed in, which its tz field names.</summary>
    public static TimeZoneInfo? OfForm(HttpRequest request, string? tz) =>
        tz is null ? Known(request) : Parse(tz) ?? throw RequestException.Invalid("tz", tz, TimeZones.Syntax);

    /// <summary>For the tz field.</summary>
    public static string TextOf(TimeZoneInfo zone) =>
        TimeZones.Find(zone.Id) is null ? $"{zone.Id}|{zone.BaseUtcOffset.TotalMinutes}" : zone.Id;

    private static TimeZoneInfo? Parse(string? text) => text?.Split('|') switch
    {
        [var name] => TimeZones.Find(name),
        [var name, var minutes] => TimeZones.Find(name) ?? Fixed(minutes),
        _ => null,
    };

    // For a zone that the Head's system does not know.
    private static TimeZoneInfo Fixed(string text)
    {
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var minutes) || minutes is 0 or < -MaxMinutes or > MaxMinutes)
        {
            return TimeZoneInfo.Utc;
        }

        var offset = TimeSpan.FromMinutes(minutes);
        var name = $"UTC{(minutes < 0 ? '-' : '+')}{offset:hh\\:mm}";
        return TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
    }
}
