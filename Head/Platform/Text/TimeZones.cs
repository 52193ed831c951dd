namespace Argus.Head.Platform.Text;

internal static class TimeZones
{
    public const string Syntax = "a time zone that the Head's system knows, such as Europe/Ljubljana";

    // Browsers still use these old names, which many systems have dropped.
    private static readonly Dictionary<string, string> NewNames = new()
    {
        ["America/Buenos_Aires"] = "America/Argentina/Buenos_Aires",
        ["America/Godthab"] = "America/Nuuk",
        ["America/Indianapolis"] = "America/Indiana/Indianapolis",
        ["America/Louisville"] = "America/Kentucky/Louisville",
        ["Asia/Calcutta"] = "Asia/Kolkata",
        ["Asia/Katmandu"] = "Asia/Kathmandu",
        ["Asia/Rangoon"] = "Asia/Yangon",
        ["Asia/Saigon"] = "Asia/Ho_Chi_Minh",
        ["Atlantic/Faeroe"] = "Atlantic/Faroe",
        ["Europe/Kiev"] = "Europe/Kyiv",
    };

    // The name becomes a path under the system's zone folder, so nothing but the letters of zone names is let through.
    public static TimeZoneInfo? Find(string name) =>
        name.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+')
        && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : NewNames.TryGetValue(name, out var renamed) ? Find(renamed) : null;
}
