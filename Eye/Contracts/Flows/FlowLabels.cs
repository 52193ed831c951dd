using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Argus.Eye.Contracts.Flows;

/// <summary>The labels that a hook gave a flow, in the order of their names. Equal labels have equal JSON.</summary>
internal sealed class FlowLabels
{
    public const int MaxLabels = 8;
    public const int MaxNameLength = 32;
    public const int MaxValueLength = 128;

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789_-");

    private FlowLabels(KeyValuePair<string, string>[] all)
    {
        All = all;
        var written = new ArrayBufferWriter<byte>();

        // The text is stored, and whatever shows it escapes it then.
        using (var json = new Utf8JsonWriter(written, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            WriteTo(json);
        }

        Json = Encoding.UTF8.GetString(written.WrittenSpan);
    }

    public KeyValuePair<string, string>[] All { get; }

    /// <summary>An object of texts.</summary>
    public string Json { get; }

    public string? this[string name] => All.FirstOrDefault(label => label.Key == name).Value;

    public static bool IsName(string name) =>
        name is [>= 'a' and <= 'z', ..] and { Length: <= MaxNameLength } && !name.AsSpan().ContainsAnyExcept(NameCharacters);

    /// <summary>Null if there are none. An empty value is no label, and a long one is cut.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static FlowLabels? Of(IEnumerable<KeyValuePair<string, string>> labels)
    {
        var kept = new List<KeyValuePair<string, string>>();
        foreach (var (name, value) in labels)
        {
            if (!IsName(name))
            {
                throw new FormatException(
                    $"'{SafeText.Excerpt(name, 40)}' is no name for a label: use up to {MaxNameLength} of a-z, 0-9, _ and -, "
                    + "starting with a letter");
            }

            kept.RemoveAll(label => label.Key == name);
            if (SafeText.ForXml(SafeText.Excerpt(value, MaxValueLength)) is { Length: > 0 } text)
            {
                kept.Add(kept.Count < MaxLabels
                    ? new(name, text)
                    : throw new FormatException($"a flow can have at most {MaxLabels} labels"));
            }
        }

        kept.Sort((one, other) => string.CompareOrdinal(one.Key, other.Key));
        return kept.Count == 0 ? null : new([.. kept]);
    }

    /// <summary>Reads an object whose values are texts, numbers, booleans or null.</summary>
    /// <inheritdoc cref="Of"/>
    public static FlowLabels? From(JsonElement labels)
    {
        try
        {
            return labels.ValueKind == JsonValueKind.Null ? null : Of(labels.EnumerateObject().Select(Read));
        }
        catch (InvalidOperationException)
        {
            throw new FormatException("labels must be an object of valid texts, such as {\"team\": \"db\"}");
        }

        static KeyValuePair<string, string> Read(JsonProperty label) => new(
            label.Name,
            label.Value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
                ? label.Value.GetRawText()
                : label.Value.GetString() ?? "");
    }

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach (var (name, value) in All)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
    }
}
