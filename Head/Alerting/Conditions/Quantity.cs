using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.Conditions;

/// <summary>A threshold as people type it: 90, 90%, 500G, 1.5TiB, 80Mbit/s.</summary>
/// <param name="Bits">How many bits one of it is, if it says so.</param>
internal readonly partial record struct Quantity(double Value, int? Bits, int Radix)
{
    public const string Expectation =
        "a number, which may end in k, M, G, T or Ki, Mi, Gi, Ti and in B, bit or %, such as 90, 500G or 80Mbit/s";

    /// <summary>As it was typed.</summary>
    public string Text { get; private init; } = "";

    public bool HasUnit => Bits is not null || Text.EndsWith('%') || Text.EndsWith("/s", StringComparison.Ordinal);

    public static Quantity? Read(ConfigElement? element) =>
        element is null ? null : Parse(element.Text) ?? element.Expected<Quantity?>(Expectation);

    public static Quantity? Parse(string text)
    {
        var parts = Syntax().Match(text).Groups;
        var power = parts["prefix"].Success ? "KMGTP".IndexOf(char.ToUpperInvariant(parts["prefix"].Value[0])) + 1 : 0;
        var radix = parts["binary"].Success ? 1024 : 1000;
        var factor = Math.Pow(radix, power);
        return double.TryParse(parts["number"].Value, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number * factor)
            ? new Quantity(number * factor, BitsIn(parts["unit"].Value), radix) { Text = text }
            : null;
    }

    /// <summary>Null for a unit that is neither bits nor bytes.</summary>
    public static int? BitsIn(string? unit) => unit?.Split('/')[0] switch
    {
        "B" or "byte" or "bytes" or "octets" => 8,
        "b" or "bit" or "bits" or "bps" => 1,
        _ => null,
    };

    /// <summary>The number to compare with a series of that unit.</summary>
    public double In(string? unit) => Value * Bits / BitsIn(unit) ?? Value;

    /// <summary>As it was typed, with the series' unit if it has none of its own.</summary>
    public string Describe(string? unit) => HasUnit || unit is null ? Text : unit == "%" ? $"{Text}%" : $"{Text} {unit}";

    [GeneratedRegex(
        @"\A(?<number>[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*"
        + @"(?:%|(?:(?<prefix>[kKMGTP])(?<binary>i)?)?(?<unit>B|bit|bps)?(?:/s)?)\z")]
    private static partial Regex Syntax();
}
