using System.Text.Json;

namespace Argus.Eye.Probes.Checks;

/// <summary>The way to one value of a JSON document: <c>pools[0].size</c>, <c>gauges[heap.used]</c>.</summary>
internal sealed partial class HttpJsonPath
{
    private readonly string[] _steps;

    public HttpJsonPath(string text)
    {
        Text = text;
        _steps = Steps().Match(text) is { Success: true, Length: > 0 } match
            ? [.. match.Groups["step"].Captures.Select(step => step.Value.Replace(@"\.", "."))]
            : throw new ProbeException("--json takes a PATH or NAME=PATH, with a path like pools[0].size or gauges[heap.used]");
    }

    public string Text { get; }

    /// <summary>Null if the document has no such value.</summary>
    public JsonElement? Find(JsonElement value)
    {
        foreach (var step in _steps)
        {
            if (value.ValueKind == JsonValueKind.Object && value.TryGetProperty(step, out var member))
            {
                value = member;
            }
            else if (value.ValueKind == JsonValueKind.Array && int.TryParse(step, CultureInfo.InvariantCulture, out var index)
                && value.GetArrayLength() is var length && index >= -length && index < length)
            {
                value = value[index < 0 ? length + index : index];
            }
            else
            {
                return null;
            }
        }

        return value;
    }

    // The "$" and "." with which JSONPath and jq begin are optional, and alone they mean the whole document.
    [GeneratedRegex("""
        \A(?:\.|(?>(?:\$(?=[.\[]|\z))?)(?>
            \.?\[(?:"(?<step>[^"]*)"|'(?<step>[^']*)'|(?<step>[^\]"']+))\]
            |(?:\.|\A)(?:"(?<step>[^"]*)"|(?<step>(?:\\\.|[^.\[\]"])+))
        )*)\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Steps();
}
