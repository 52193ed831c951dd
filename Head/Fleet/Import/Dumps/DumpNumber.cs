using System.Text.RegularExpressions;

namespace Argus.Head.Fleet.Import.Dumps;

/// <summary>Numbers as C libraries and Java print them, in any locale.</summary>
internal static partial class DumpNumber
{
    /// <summary>An infinite value is unknown, as it is in a report.</summary>
    public static bool TryParse(string text, out double value)
    {
        // No dump groups its thousands, so a comma is always the decimal mark.
        if (double.TryParse(
            text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            value = double.IsFinite(value) ? value : double.NaN;
            return true;
        }

        value = double.NaN;
        return Unknown().IsMatch(text);
    }

    // Java's infinity sign becomes a question mark in a character set that lacks it.
    [GeneratedRegex(@"\A([-+\u2212]?(nan[qs]?(\(\w*\))?|inf|u|unkn|1[.,]#(inf|ind|[qs]nan)[\de+]*|[\u221E\uFFFD?]))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unknown();
}
