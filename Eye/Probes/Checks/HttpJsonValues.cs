using System.Text.Json;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Checks;

/// <summary>The numbers that <c>--json</c> picks from a body.</summary>
internal sealed class HttpJsonValues
{
    private const int MaxValues = 100;

    private readonly Dictionary<string, HttpJsonPath> _paths = [];
    private readonly Dictionary<string, string> _units = [];
    private readonly string[] _counters;

    public HttpJsonValues(ProbeArguments words)
    {
        foreach (var given in words.Texts("--json"))
        {
            // An equals sign after a bracket or a quote belongs to a key.
            var end = given.AsSpan().IndexOfAny("=[\"");
            var (name, path) = end >= 0 && given[end] == '=' ? (given[..end], given[(end + 1)..]) : (given, given);
            if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl) || !_paths.TryAdd(name, new(path)))
            {
                throw new ProbeException("each --json needs a name of its own, on one line");
            }
        }

        if (Count > MaxValues)
        {
            throw new ProbeException($"a check takes at most {MaxValues} --json values");
        }

        _counters = Array.ConvertAll(words.All("--counter"), name => Known("--counter", name));
        foreach (var given in words.All("--unit"))
        {
            var end = given.LastIndexOf('=');
            _units[Known("--unit", end > 0 && end < given.Length - 1 ? given[..end] : "")] = given[(end + 1)..];
        }
    }

    public int Count => _paths.Count;

    /// <summary>Adds each value to the results, as unknown if it is not there.</summary>
    /// <returns>What is wrong with the body, or null.</returns>
    public string? Read(string body, CheckResults results)
    {
        try
        {
            using var document = JsonDocument.Parse(body.TrimStart('\uFEFF'));
            List<string> faults = [];
            foreach (var (name, path) in _paths)
            {
                var found = path.Find(document.RootElement);
                var number = found is { } value ? Number(value) : null;
                results.Add(Element(results.Name, name, number));
                if (number is null)
                {
                    faults.Add(found is null ? $"the JSON has no {path.Text}" : $"{path.Text} is not a number");
                }
            }

            return faults.Count > 0 ? string.Join("; ", faults) : null;
        }
        catch (JsonException e)
        {
            return $"the body is not JSON, or is cut short: see line {e.LineNumber + 1}, byte {e.BytePositionInLine + 1}";
        }
    }

    private static string? Number(JsonElement value)
    {
        var text = value.ValueKind switch
        {
            JsonValueKind.True => "1",
            JsonValueKind.False => "0",
            JsonValueKind.Number or JsonValueKind.String => value.GetRawText().Trim('"'),
            _ => null,
        };
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) || !double.IsFinite(number))
        {
            return null;
        }

        // A decimal keeps every digit of a large counter, but has a narrower range.
        return DecimalNumber.Parse(text) is { } exact && (number == 0 || Math.Abs(number) > 1e-15)
            ? DecimalNumber.Format(exact)
            : number.ToString(CultureInfo.InvariantCulture);
    }

    private string Known(string option, string name) => _paths.ContainsKey(name)
        ? name
        : throw new ProbeException($"{option} takes the NAME of a --json value{(option == "--unit" ? ", as NAME=UNIT" : "")}");

    private XElement Element(string check, string name, string? number)
    {
        var title = $"{SafeText.Excerpt(name, 80)}: http {SafeText.Excerpt(check, 80)}";
        var graph = new GraphBuilder(title, _units.GetValueOrDefault(name));
        var series = GraphBuilder.SeriesName("json", $"{check}:{name}");
        var element = _counters.Contains(name) ? graph.Counter("value", series, 0) : graph.Gauge("value", series, null);
        element.SetAttributeValue("name", name);
        element.Value = number ?? "";
        return element;
    }
}
