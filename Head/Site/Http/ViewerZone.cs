namespace Argus.Head.Site.Http;

/// <summary>
/// The browser's time zone, which time.js keeps in a cookie as its name and its minutes east of UTC: "Asia/Kolkata|330".
/// </summary>
internal static class ViewerZone
{
    private const string Cookie = "argus-zone";
    private const int MaxMinutes = 14 * 60;

    public static TimeZoneInfo Of(HttpRequest request) =>
        request.Cookies[Cookie]?.Split('|') is [var name, var minutes]
            ? TimeZones.Find(name) ?? Fixed(minutes)
            : TimeZoneInfo.Utc;

    // Browsers still use old names, such as Asia/Calcutta, that many systems have dropped.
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
