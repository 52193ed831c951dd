using System.Text.RegularExpressions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Operations.Forms;

/// <summary>Reads a typed threshold for a series, as the configuration takes it.</summary>
internal static partial class ThresholdField
{
    /// <param name="unit">That of the series; null if it is not known.</param>
    /// <exception cref="RequestException">It is no number, or is in a unit that does not fit.</exception>
    public static Quantity Read(string field, string text, string? unit)
    {
        if (unit is null)
        {
            return Quantity.Parse(text.TrimEnd('%', ' ')) ?? throw RequestException.Invalid(field, text, Quantity.Expectation);
        }

        var isData = Quantity.BitsIn(unit) is not null;
        return (isData ? null : InOwnUnit(text, unit)) ?? Quantity.Parse(text) switch
        {
            { HasUnit: false } bare => bare,
            { Bits: not null } data when isData && (IsRate(unit) || !(text.Contains('/') || text.EndsWith('s'))) => data,
            _ => throw RequestException.Invalid(
                field, text, $"a number in {unit}, the unit of the series{(isData ? $", or such as {ExampleFor(unit)}" : "")}"),
        };
    }

    /// <summary>Null where a bare number is the usual way.</summary>
    public static string? ExampleFor(string? unit) => Quantity.BitsIn(unit) is null ? null
        : IsRate(unit!) ? "80Mbit/s"
        : "10GiB";

    /// <summary>A slip such as 950 for 95.0 would leave a trigger that looks on, and never fires.</summary>
    /// <param name="unit">That of its series. An XPath has none, but the Eye's elements say "percent" in their names.</param>
    public static IEnumerable<string> Doubts(Trigger trigger, ThresholdBound? bound, string? unit) =>
        bound is { IsUpper: true, Limit.Value: >= 100 } && (unit == "%" || trigger.Conditions.Any(IsOnPercentage))
            ? [$"A percentage is seldom above {bound.Limit.Text}, so this may never fire."]
            : [];

    private static bool IsOnPercentage(NamedCondition named) =>
        (named.Condition as XPathCondition)?.Expression.Contains("percent", StringComparison.Ordinal) == true;

    private static bool IsRate(string unit) => unit.Contains('/') || unit == "bps";

    private static Quantity? InOwnUnit(string text, string unit)
    {
        var own = unit.TrimStart('°');
        if (text.EndsWith(own, StringComparison.Ordinal)
            && Quantity.Parse(text[..^own.Length].TrimEnd('°', ' ')) is { HasUnit: false } number)
        {
            return number;
        }

        // Pages show a series in seconds as "200 ms".
        var parts = NumberAndUnit().Match(text).Groups;
        return Quantity.Parse(parts[1].Value)?.Value * Units.SecondsIn(parts[2].Value) / Units.SecondsIn(unit) is { } converted
            ? Quantity.Parse(converted.ToString("G12", CultureInfo.InvariantCulture))
            : null;
    }

    [GeneratedRegex(@"\A([-+.0-9]+)\s*(\p{L}+)\z")]
    private static partial Regex NumberAndUnit();
}
