using System.Text.RegularExpressions;

namespace Argus.Head.Charts.Settings;

/// <summary>Turns a pattern of Java's SimpleDateFormat, or of strftime if it has a percent sign, into a .NET format.</summary>
internal static partial class DatePattern
{
    /// <summary>Null, after a warning, if the pattern has a field that .NET lacks.</summary>
    public static string? Read(ConfigElement element)
    {
        var isStrftime = element.Text.Contains('%');
        var parts = (isStrftime ? StrftimePart() : JavaPart()).Matches(element.Text)
            .Select(match => (Typed: match.Value, Format: isStrftime ? FromStrftime(match.Value) : FromJava(match.Value)))
            .ToList();
        if (parts.Find(part => part.Format is null).Typed is { } unknown)
        {
            element.Warn($"the graph option <{element.Name}> has no effect, because its field {unknown} is not supported");
            return null;
        }

        // Empty quotes keep neighbouring fields apart, and a lone letter from being taken for a standard format.
        return string.Concat(parts.Select(part => part.Format + "''"));
    }

    private static string? FromJava(string part) => part switch
    {
        "''" => Literal("'"),
        ['\'', ..] => Literal(part.Trim('\'')),
        ['y' or 'Y', ..] => part.Length == 2 ? "yy" : "yyyy",
        ['M', ..] => part,
        ['d' or 'H' or 'h' or 'm' or 's', ..] => part[..Math.Min(part.Length, 2)],
        ['E', ..] => part.Length < 4 ? "ddd" : "dddd",
        ['a', ..] => "tt",
        _ => char.IsAsciiLetter(part[0]) ? null : Literal(part),
    };

    private static string? FromStrftime(string part) => part switch
    {
        "%Y" => "yyyy",
        "%y" => "yy",
        "%m" => "MM",
        "%b" or "%h" => "MMM",
        "%B" => "MMMM",
        "%d" => "dd",
        "%e" => "d",
        "%a" => "ddd",
        "%A" => "dddd",
        "%H" => "HH",
        "%I" => "hh",
        "%M" => "mm",
        "%S" => "ss",
        "%p" => "tt",
        "%R" => "HH:mm",
        "%T" => "HH:mm:ss",
        "%F" => "yyyy-MM-dd",
        "%D" => "MM/dd/yy",
        "%%" => Literal("%"),
        _ => part[0] == '%' ? null : Literal(part),
    };

    private static string Literal(string text) => string.Concat(text.Select(c => $"\\{c}"));

    [GeneratedRegex(@"'[^']*'|([A-Za-z])\1*|.", RegexOptions.Singleline)]
    private static partial Regex JavaPart();

    [GeneratedRegex("%.?|[^%]+", RegexOptions.Singleline)]
    private static partial Regex StrftimePart();
}
