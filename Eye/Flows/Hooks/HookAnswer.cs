using System.Text.Json;

namespace Argus.Eye.Flows.Hooks;

internal sealed record HookEvent(string Text, string Severity, string? Key);

/// <summary>One line that a hook printed.</summary>
internal sealed class HookAnswer
{
    private const int MaxNameLength = 60;
    private const int MaxTextLength = 2000;

    /// <summary>The flow that it is about; 0 for none.</summary>
    public ulong Id { get; private set; }

    public FlowLabels? Labels { get; private set; }

    /// <summary>Each holds until the next of its name.</summary>
    public List<(string Name, double Value)> Values { get; } = [];

    /// <summary>Each is added to the counter of its name.</summary>
    public List<(string Name, ulong Amount)> Counts { get; } = [];

    public HookEvent? Event { get; private set; }

    /// <exception cref="FormatException">Says what is wrong.</exception>
    public static HookAnswer Parse(ReadOnlyMemory<byte> line)
    {
        var (answer, key) = (new HookAnswer(), default(string));
        try
        {
            using var document = JsonDocument.Parse(line);
            foreach (var property in document.RootElement.EnumerateObject()
                .Where(each => each.Value.ValueKind != JsonValueKind.Null))
            {
                answer.Read(key = property.Name, property.Value);
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            throw new FormatException(key is null ? "it is not a JSON object" : $"'{key}' has a value that it cannot have");
        }

        return answer is { Id: 0, Labels: not null } ? throw new FormatException("labels need the id of their flow") : answer;
    }

    private static string NameOf(JsonProperty property) =>
        property.Name.Length is > 0 and <= MaxNameLength && SafeText.ForXml(property.Name.OneLine()) == property.Name
        && !property.Name.AsSpan().ContainsAny("[]")
            ? property.Name
            : throw new FormatException($"the name of a value has 1 to {MaxNameLength} characters, without [ or ]");

    private static double Finite(double number) => double.IsFinite(number) ? number : throw new InvalidOperationException();

    private static string? TextOf(JsonElement parent, string name, int maxLength) =>
        parent.TryGetProperty(name, out var text) && text.GetString() is { } given
            ? SafeText.ForXml(SafeText.Excerpt(given, maxLength))
            : null;

    private void Read(string key, JsonElement value)
    {
        switch (key)
        {
            case "id":
                Id = value.TryGetUInt64(out var id) ? id : throw new InvalidOperationException();
                break;
            case "labels":
                Labels = FlowLabels.From(value);
                break;
            case "values":
                Values.AddRange(value.EnumerateObject().Select(each => (NameOf(each), Finite(each.Value.GetDouble()))));
                break;
            case "counts":
                Counts.AddRange(value.EnumerateObject().Select(each =>
                    (NameOf(each), each.Value.TryGetUInt64(out var amount) ? amount : throw new InvalidOperationException())));
                break;
            case "event":
                Event = new(
                    TextOf(value, "text", MaxTextLength) ?? throw new FormatException("an event needs a text"),
                    (TextOf(value, "severity", MaxNameLength) ?? "info") is ("info" or "warning" or "critical") and var severity
                        ? severity
                        : throw new FormatException("an event's severity is info, warning or critical"),
                    TextOf(value, "key", 200));
                break;
            default:
                throw new FormatException(
                    $"'{SafeText.Excerpt(key, MaxNameLength)}' is none of id, labels, values, counts and event");
        }
    }
}
