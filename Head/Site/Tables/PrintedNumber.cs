using System.Text.RegularExpressions;

namespace Argus.Head.Site.Tables;

/// <summary>Reads back what a page prints: "1,204", "81.4%", "1.5 GiB", "1.2k packets/s", "250 ms" or "3 h 20 min".</summary>
internal static partial class PrintedNumber
{
    private const string Prefixes = "pnµm kMGTPE";

    /// <returns>In the unit without its prefix, and in seconds for a length of time. Null if it starts with no number.</returns>
    public static double? Read(string text)
    {
        if (text.Contains(' ', StringComparison.Ordinal) && Durations.TryParse(text.Split(", ")[0], out var duration))
        {
            return duration.TotalSeconds;
        }

        if (Number().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var number = double.Parse(match.Groups["number"].Value, NumberStyles.Any, CultureInfo.InvariantCulture);
        var prefix = match.Groups["prefix"].Value.Replace('K', 'k').Replace('u', 'µ');
        var power = prefix is "" ? 0 : Prefixes.IndexOf(prefix[0], StringComparison.Ordinal) - Prefixes.IndexOf(' ');
        return number * Math.Pow(prefix.EndsWith('i') ? 1024 : 1000, power);
    }

    [GeneratedRegex(
        @"\A(?<number>(?>[-+]?[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?))"
        + @"(?:(?<prefix>[kMGTPE]i?|Ki)\b| (?<prefix>[pnµumkKMGTPE]i?)(?:B|b|bit|bps|Hz|Wh?|VA?|A|J|Pa|s)\b|%|,? |\z)")]
    private static partial Regex Number();
}
