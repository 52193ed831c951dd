using System.Text.Json;

namespace Argus.Eye.Probes.Logs;

/// <summary>A line of <c>journalctl --output=json</c>.</summary>
internal sealed record JournalEntry(JournalCursor Cursor, string Message, string? Origin)
{
    public const string Fields = "--output-fields=MESSAGE,SYSLOG_IDENTIFIER,_COMM";

    /// <summary>Null if it is no entry.</summary>
    public static JournalEntry? Parse(ReadOnlySpan<byte> line)
    {
        Dictionary<string, string> fields = [];
        try
        {
            var json = new Utf8JsonReader(line);
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                fields[json.GetString()!] = ReadValue(ref json);
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }

        return fields.TryGetValue("__CURSOR", out var cursor)
            ? new(
                new(cursor.OneLine()), fields.GetValueOrDefault("MESSAGE", ""),
                fields.GetValueOrDefault("SYSLOG_IDENTIFIER") ?? fields.GetValueOrDefault("_COMM"))
            : null;
    }

    // Text with control characters comes as an array of bytes, and a repeated field as an array of values.
    private static string ReadValue(ref Utf8JsonReader json)
    {
        var (depth, text) = (json.CurrentDepth, "");
        MemoryStream? bytes = null;
        while (json.Read())
        {
            if (json.TokenType == JsonTokenType.String)
            {
                text = text.Length == 0 ? json.GetString()! : $"{text} {json.GetString()}";
            }
            else if (json.TokenType == JsonTokenType.Number)
            {
                (bytes ??= new()).WriteByte(json.GetByte());
            }

            if (json.CurrentDepth == depth && json.TokenType != JsonTokenType.StartArray)
            {
                break;
            }
        }

        return bytes is null ? text : text + Encoding.UTF8.GetString(bytes.ToArray());
    }
}
