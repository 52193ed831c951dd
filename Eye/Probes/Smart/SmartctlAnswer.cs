using System.Text.Json;

namespace Argus.Eye.Probes.Smart;

/// <summary>Part of what <c>smartctl --json</c> printed. Whatever is not there is null or empty.</summary>
internal sealed class SmartctlAnswer(JsonElement value)
{
    public bool? Flag => value.ValueKind switch { JsonValueKind.True => true, JsonValueKind.False => false, _ => null };

    public double? Number => value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) ? number : null;

    public string? Text => value.ValueKind == JsonValueKind.String ? SafeText.ForXml(value.GetString()!.Trim()) : null;

    /// <summary>What smartctl itself had to say.</summary>
    public string Messages =>
        string.Join("; ", this["smartctl"]["messages"].Items().Select(message => message["string"].Text));

    public SmartctlAnswer this[string name] =>
        new(value.ValueKind == JsonValueKind.Object && value.TryGetProperty(name, out var member) ? member : default);

    /// <exception cref="JsonException">It is not JSON.</exception>
    public static SmartctlAnswer Parse(string text)
    {
        using var document = JsonDocument.Parse(text);
        return new(document.RootElement.Clone());
    }

    public List<SmartctlAnswer> Items()
    {
        List<SmartctlAnswer> items = [];
        for (var i = 0; value.ValueKind == JsonValueKind.Array && i < value.GetArrayLength(); i++)
        {
            items.Add(new(value[i]));
        }

        return items;
    }
}
