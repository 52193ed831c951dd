using System.Text.Json;

namespace Argus.Eye.Flows.Fields;

/// <summary>
/// Reads a line that <c>flows decode</c> or <c>flows meter</c> printed. Keys that it does not know are passed over.
/// </summary>
internal static class FlowJsonReader
{
    private static readonly Dictionary<string, FlowField> Fields = FlowFieldCatalog.All.ToDictionary(field => field.Name);

    /// <exception cref="FormatException">Says what is wrong.</exception>
    public static FlowRecord Read(string line)
    {
        var flow = new FlowRecord { Sampling = 1, Format = FlowFormat.Ipfix };
        var (key, required) = (default(string), new List<string> { "start", "end", "bytes", "packets" });
        try
        {
            using var document = JsonDocument.Parse(line);
            foreach (var property in document.RootElement.EnumerateObject()
                .Where(each => each.Value.ValueKind != JsonValueKind.Null))
            {
                required.Remove(key = property.Name);
                Read(ref flow, key, property.Value);
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            throw new FormatException(key is null ? "it is not a JSON object" : $"'{key}' has a value that it cannot have");
        }

        return required is [var lacking, ..] ? throw new FormatException($"it has no '{lacking}'") : flow;
    }

    private static void Read(ref FlowRecord flow, string key, JsonElement value)
    {
        switch (key)
        {
            case "exporter": flow.Exporter = Address(value); break;
            case "format": flow.Format = FlowTerms.Format(value.GetString()); break;
            case "start": flow.Start = Time(value); break;
            case "end": flow.End = Time(value); break;
            case "bytes": flow.Bytes = Whole(value); break;
            case "packets": flow.Packets = Whole(value); break;
            case "reverse_bytes": flow.ReverseBytes = Whole(value); break;
            case "reverse_packets": flow.ReversePackets = Whole(value); break;
            case "sampling": flow.Sampling = Rate(value); break;
            case "flows": flow.MergedFlows = value.GetUInt32(); break;
            case "tcp_flags": flow.TcpFlags = value.GetUInt16(); break;
            case "reverse_tcp_flags": flow.ReverseTcpFlags = value.GetUInt16(); break;
            case "event": flow.Event = FlowTerms.Event(value.GetString()); break;
            case "repeat": flow.IsRepeat = value.GetBoolean(); break;
            case "application": flow.Application = value.GetString(); break;
            case "app": flow.Application ??= value.GetString(); break;
            case "labels": flow.Labels = FlowLabels.From(value); break;
            case "elements": ReadElements(ref flow, value); break;
            default:
                if (Fields.TryGetValue(key, out var field))
                {
                    field.Set(ref flow, ValueOf(field, value));
                }

                break;
        }
    }

    private static FieldValue ValueOf(FlowField field, JsonElement value) => field.Kind switch
    {
        FieldKind.Address => new(Address: Address(value)),
        FieldKind.Text => new(Text: value.GetString()),
        _ => new(Whole(value) is var number && number <= field.Largest ? number : throw new FormatException()),
    };

    private static void ReadElements(ref FlowRecord flow, JsonElement elements)
    {
        foreach (var element in elements.EnumerateObject())
        {
            ElementField.Set(ref flow, element.Name, known: null,
                element.Value.ValueKind == JsonValueKind.Number && element.Value.TryGetDecimal(out var number)
                    ? new(number)
                    : new(Text: Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(element.Value.ToString()))));
        }
    }

    private static FlowAddress Address(JsonElement value) =>
        FlowAddress.From(FlowAddress.ParseIP(value.GetString()!) ?? throw new FormatException());

    // Some tools write every number with a fraction.
    private static ulong Whole(JsonElement value) =>
        value.GetDecimal() is >= 0 and <= ulong.MaxValue and var number && decimal.IsInteger(number)
        ? (ulong)number
        : throw new FormatException();

    private static double Rate(JsonElement value) =>
        value.GetDouble() is >= 1 and <= uint.MaxValue and var rate ? rate : throw new FormatException();

    private static long Time(JsonElement value) =>
        DateTimeOffset.Parse(value.GetString()!, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
            .ToUnixTimeMilliseconds();
}
