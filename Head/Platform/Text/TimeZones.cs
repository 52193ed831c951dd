namespace Argus.Head.Platform.Text;

internal static class TimeZones
{
    public const string Syntax = "a time zone that the Head's system knows, such as Europe/Ljubljana";

    // The name becomes a path under the system's zone folder, so nothing but the letters of zone names is let through.
    public static TimeZoneInfo? Find(string name) =>
        name.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+')
        && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
            ? zone
            : null;
}
