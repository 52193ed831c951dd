using System.Text.RegularExpressions;

namespace Argus.Head.Operations.Prometheus;

/// <summary>
/// How a series appears to Prometheus. It depends on that series alone, so it never changes when others come or go. A name that
/// cannot be read back from the result is added as a label, which keeps any two series apart.
/// </summary>
/// <param name="Labels">All but the host.</param>
/// <param name="Multiplier">With <paramref name="Divisor"/>, converts to the unit in the family's name.</param>
internal sealed partial record MetricName(
    string Family, bool IsCounter, string Help, IReadOnlyList<(string Name, string Value)> Labels, int Multiplier, int Divisor)
{
    public static MetricName Of(string series, bool isCounter)
    {
        var bracket = series.EndsWith(']') ? series.IndexOf('[') : -1;
        var (stem, item) = bracket < 0 ? (series, "") : (series[..bracket], series[(bracket + 1)..^1]);

        // An adapter's probe is named after its target, which would give every host families of its own.
        var adapter = Adapted().Match(stem);
        var source = adapter.Success ? $"{adapter.Groups["kind"]}.{adapter.Groups["measure"]}" : stem;
        var (converted, multiplier, divisor) = InBaseUnit(source);
        var family = FamilyOf(converted, isCounter);
        var readsBack = Plain().IsMatch(stem) && (bracket < 0 || item.Length > 0)
            && family == $"argus_{stem.Replace('.', '_').Replace('-', '_')}{(isCounter ? "_total" : "")}";
        (string Name, string Value)[] labels =
            [("probe", adapter.Groups["probe"].Value), ("item", item), ("series", readsBack ? "" : series)];
        return new(family, isCounter, $"The latest sample of {source}.", Array.FindAll(labels, label => label.Value.Length > 0),
            multiplier, divisor);
    }

    public double Convert(double value) => value * Multiplier / Divisor;

    private static (string Name, int Multiplier, int Divisor) InBaseUnit(string name) => name switch
    {
        "snmp.in-bits" or "snmp.out-bits" => (name[..^"bits".Length] + "bytes", 1, 8),
        "http.days-left" or "tls.days-left" => (name[..^"days-left".Length] + "certificate-left-seconds", 86400, 1),
        _ when name.EndsWith("-ms", StringComparison.Ordinal) && !name.EndsWith("per-ms", StringComparison.Ordinal) =>
            (name[..^"ms".Length] + "seconds", 1, 1000),
        _ => (name, 1, 1),
    };

    // Prometheus' naming rules, as promtool checks them, forbid some words anywhere and reserve some endings.
    private static string FamilyOf(string name, bool isCounter)
    {
        var words = Word().Matches(name).Select(match => match.Value.ToLowerInvariant())
            .Select(word => word switch
            {
                "counter" or "gauge" or "histogram" or "summary" or "untyped" => "as" + word,
                _ when OtherUnit().IsMatch(word) => "in" + word,
                _ => word,
            })
            .DefaultIfEmpty("unnamed")
            .ToList();
        var start = words[0] == "host" ? "argus_probe_" : "argus_";
        var end = (isCounter, words[^1]) switch
        {
            (true, not "total") => "_total",
            (false, "total" or "count" or "sum" or "bucket") => "_value",
            _ => "",
        };
        return start + string.Join('_', words) + end;
    }

    [GeneratedRegex(@"\A[a-z0-9]+\.[a-z0-9]+(?:-[a-z0-9]+)*\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"\A(?<probe>(?<kind>nagios|munin|prometheus)-.*)\.(?<measure>[^.]+)\z")]
    private static partial Regex Adapted();

    [GeneratedRegex("[A-Z]+[a-z0-9]*|[a-z0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A(?:[mun]?s|sec|[kmgtp]?b|[mhd]"
        + "|(?:pico|nano|micro|milli|centi|deci|deca|hecto|kilo|kibi|mega|mibi|mebi|giga|gibi|tera|tebi|peta|pebi)?"
        + "(?:minutes|hours|days|weeks|kelvins|fahrenheit|rankine|inches|yards|miles|bits|calories|pounds|ounces)"
        + "|(?:pico|nano|micro|milli|centi|deci|deca|hecto|kilo|kibi|mega|mibi|mebi|giga|gibi|tera|tebi|peta|pebi)"
        + @"(?:amperes|bytes|celsius|grams|joules|kelvin|meters|metres|seconds|volts))\z")]
    private static partial Regex OtherUnit();
}
