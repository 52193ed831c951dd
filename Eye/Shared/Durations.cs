namespace Argus.Eye.Shared;

/// <summary>Lengths of time as people type and read them.</summary>
internal static partial class Durations
{
    public const string Syntax = "seconds, or a number with s, m, h, d, w or y, such as 90s, 5m or 1h30m";

    private const double MaxSeconds = 200 * 365 * 86400.0;

    public static bool TryParse(string text, out TimeSpan duration)
    {
        duration = default;
        var match = Parts().Match(text.Trim());
        var seconds = match.Groups["count"].Captures
            .Zip(match.Groups["unit"].Captures)
            .Sum(part => double.Parse(part.First.Value, CultureInfo.InvariantCulture) * SecondsIn(part.Second.Value));
        if (!match.Success || seconds > MaxSeconds)
        {
            return false;
        }

        duration = TimeSpan.FromSeconds(seconds);
        return true;
    }

    /// <summary>The two largest units, as in "3 h 20 min".</summary>
    public static string Describe(TimeSpan duration) => duration switch
    {
        { TotalDays: >= 1 } => Pair(duration.Days, "d", duration.Hours, "h"),
        { TotalHours: >= 1 } => Pair(duration.Hours, "h", duration.Minutes, "min"),
        { TotalMinutes: >= 1 } => Pair(duration.Minutes, "min", duration.Seconds, "s"),
        _ => $"{Math.Max(duration.Seconds, 0)} s",
    };

    /// <summary>As the configuration takes it, in the largest unit up to days that divides it: "90m", "7d".</summary>
    public static string Compact(TimeSpan duration) => (long)duration.TotalSeconds switch
    {
        var seconds when seconds % 86400 == 0 => $"{seconds / 86400}d",
        var seconds when seconds % 3600 == 0 => $"{seconds / 3600}h",
        var seconds when seconds % 60 == 0 => $"{seconds / 60}m",
        var seconds => $"{seconds}s",
    };

    private static string Pair(int large, string largeUnit, int small, string smallUnit) =>
        small == 0 || large >= 10 ? $"{large} {largeUnit}" : $"{large} {largeUnit} {small} {smallUnit}";

    private static int SecondsIn(string unit) => unit switch
    {
        ['m', ..] => 60,
        ['h', ..] => 3600,
        ['d', ..] => 86400,
        ['w', ..] => 7 * 86400,
        ['y', ..] => 365 * 86400,
        _ => 1,
    };

    [GeneratedRegex(
        @"\A(?>(?<count>[0-9]{1,12}(?:\.[0-9]+)?)\s*"
        + @"(?<unit>seconds?|secs?|s|minutes?|mins?|m|hours?|h|days?|d|weeks?|w|years?|y|\z)\s*)+\z")]
    private static partial Regex Parts();
}
