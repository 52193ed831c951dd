using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>A number, its name, or a range such as <c>8000-8099</c>.</summary>
/// <param name="named">Is given a word in lower case.</param>
internal sealed class NumberSyntax(string expected, ulong most, Func<string, ulong?>? named = null) : IValueSyntax
{
    private static readonly (string Suffix, ulong Factor)[] Multiples =
        [("", 1), ("k", 1_000), ("m", 1_000_000), ("g", 1_000_000_000), ("t", 1_000_000_000_000)];

    public static NumberSyntax Ports { get; } = new("a port from 0 to 65535", ushort.MaxValue, NumberNames.Port);

    public static NumberSyntax Protocol { get; } = new(
        "a protocol such as tcp, or its number up to 255", byte.MaxValue, NumberNames.Protocol);

    public static NumberSyntax AsNumbers { get; } = new("an AS number", uint.MaxValue, NumberNames.As);

    public static NumberSyntax Interfaces { get; } = new("an interface's index", uint.MaxValue);

    public static NumberSyntax Events { get; } = new(
        "none, created, torn-down, denied, alert or updated", byte.MaxValue, NumberNames.Event);

    public static NumberSyntax Directions { get; } = new("ingress, egress or none", byte.MaxValue, NumberNames.Direction);

    public static NumberSyntax Amounts { get; } = new("a number such as 1500, 10k or 1.5G", ulong.MaxValue);

    // No "m": nfdump reads it as a million milliseconds, and most people as minutes.
    public static NumberSyntax Durations { get; } = new("milliseconds, or a time such as 30s, 5min or 2h", ulong.MaxValue)
    {
        Units = [("", 1), ("ms", 1), ("k", 1_000), ("s", 1_000), ("min", 60_000), ("h", 3_600_000), ("d", 86_400_000)],
    };

    private (string Suffix, ulong Factor)[] Units { get; init; } = Multiples;

    public static NumberSyntax UpTo(ulong most) => new($"a number from 0 to {most}", most);

    public Condition Read(FilterWords words)
    {
        var word = words.Take();
        if (Parse(word.Text) is { } number)
        {
            return Between(number, number);
        }

        if (word.Text.Split('-') is [var from, var to] && Parse(from) is { } first && Parse(to) is { } last)
        {
            return first <= last ? Between(first, last) : throw word.Expected("a range with its lower end first");
        }

        throw word.Expected(expected);
    }

    /// <summary>Null, with nothing read, unless a comparison such as <c>&gt; 1k</c> comes next.</summary>
    public Condition? ReadComparison(FilterWords words)
    {
        var sign = words.Next.Keyword;
        if (!words.Skip("<", "lt", "<=", "le", ">", "gt", ">=", "ge"))
        {
            return null;
        }

        var word = words.Take();
        var number = Parse(word.Text) ?? throw word.Expected(expected);
        return sign switch
        {
            "<=" or "le" => Between(0, number),
            ">=" or "ge" => Between(number, most),
            "<" or "lt" when number > 0 => Between(0, number - 1),
            ">" or "gt" when number < most => Between(number + 1, most),
            _ => _ => Filters.Nothing,
        };
    }

    private static Condition Between(ulong least, ulong most) => field => new FlowFilter.NumberRange(field, least, most);

    private ulong? Parse(string written)
    {
        var text = written.ToLowerInvariant();
        var number = text.StartsWith("0x", StringComparison.Ordinal)
            && ulong.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var hexadecimal)
                ? hexadecimal
                : named?.Invoke(text) ?? Scaled(text);
        return number <= most ? number : null;
    }

    private ulong? Scaled(string text)
    {
        var digits = text.TakeWhile(character => char.IsAsciiDigit(character) || character == '.').Count();
        var factor = Array.Find(Units, unit => unit.Suffix == text[digits..]).Factor;
        return factor > 0
            && decimal.TryParse(
                text.AsSpan(0, digits), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && number <= (decimal)ulong.MaxValue / factor && decimal.IsInteger(number * factor)
                ? (ulong)(number * factor)
                : null;
    }
}
