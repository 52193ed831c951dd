using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Argus.Eye.Contracts.Batches;

/// <summary>The names and the user-named elements of one batch. Equal texts become one string.</summary>
internal sealed class BatchTexts : IDisposable
{
    private const int MaxNameBytes = 1024;
    private const int MaxElementNameBytes = 64;

    // Two bytes of a batch can stand for an element with a long name. No batch of an Eye's comes to this much.
    private const int MaxJsonBytes = 40 << 20;

    private readonly Dictionary<string, string> _known = [];
    private readonly ArrayBufferWriter<byte> _written = new();
    private readonly Utf8JsonWriter _json;
    private readonly Dictionary<string, FlowLabels?> _labels = [];
    private readonly NamedElement[] _elements;
    private readonly int[] _extraFields;
    private char[] _characters = new char[MaxNameBytes];
    private byte[] _value = new byte[16];
    private long _jsonBytes;

    /// <summary>Reads the list of elements, with which a body starts.</summary>
    public BatchTexts(ref BatchCursor cursor)
    {
        _elements = new NamedElement[cursor.Below(ushort.MaxValue, "the number of elements")];
        for (var index = 0; index < _elements.Length; index++)
        {
            var name = Encoding.UTF8.GetString(cursor.Bytes(MaxElementNameBytes));
            _elements[index] = new(name, 0, 0, (ElementType)cursor.Below((int)ElementType.Hex + 1, "an element's type"));
        }

        _extraFields = Array.ConvertAll(_elements, element => Array.IndexOf(ExtraFields.Names, element.Name));

        // The text is stored, and whatever shows it escapes it then.
        _json = new(_written, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public string Name(ref BatchCursor cursor) => Name(cursor.Bytes(MaxNameBytes));

    /// <summary>Those that the user named, as a JSON object; empty if there are none. Extra fields go to the record.</summary>
    public string Elements(ref BatchCursor cursor, ref FlowRecord record)
    {
        var isEmpty = true;
        _written.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        for (var count = cursor.Below(ushort.MaxValue, "the number of values"); count > 0; count--)
        {
            var index = cursor.Below(_elements.Length, "an element's number");
            var bytes = cursor.Bytes(ushort.MaxValue);
            if (_extraFields[index] >= 0)
            {
                Set((ExtraField)_extraFields[index], bytes, ref record);
                continue;
            }

            isEmpty = false;
            _value = bytes.Length > _value.Length ? new byte[bytes.Length] : _value;
            bytes.CopyTo(_value);
            new NamedValue(_elements[index], _value.AsMemory(0, bytes.Length)).WriteTo(_json);
        }

        if (isEmpty)
        {
            return "";
        }

        _json.WriteEndObject();
        _json.Flush();
        _jsonBytes += _written.WrittenCount;
        return _jsonBytes <= MaxJsonBytes
            ? Known(_written.WrittenSpan, text => text)
            : throw new InvalidDataException("its elements come to too much text");
    }

    public void Dispose() => _json.Dispose();

    private static uint Number(ReadOnlySpan<byte> bytes, int longest = sizeof(uint)) =>
        bytes.Length <= longest ? (uint)BigEndian.Read(bytes) : throw new InvalidDataException("a number in it is too long");

    private void Set(ExtraField field, ReadOnlySpan<byte> bytes, ref FlowRecord record)
    {
        switch (field)
        {
            case ExtraField.Direction:
                record.Direction = bytes switch { [0] => ObservedAt.Ingress, [1] => ObservedAt.Egress, _ => ObservedAt.Unknown };
                break;
            case ExtraField.ReverseTcpFlags:
                record.ReverseTcpFlags = (ushort)Number(bytes, sizeof(ushort));
                break;
            case ExtraField.RoundTrip:
                record.RoundTripMicroseconds = Number(bytes);
                break;
            case ExtraField.Retransmissions:
                record.Retransmissions = Number(bytes);
                break;
            case ExtraField.MergedFlows:
                record.MergedFlows = Number(bytes);
                break;
            case ExtraField.ServerName:
                record.ServerName = Name(bytes);
                break;
            case ExtraField.Labels:
                record.Labels = Labels(Characters(bytes));
                break;
        }
    }

    private string Name(ReadOnlySpan<byte> utf8) => Known(utf8, text => SafeText.Excerpt(text, MaxNameBytes));

    private FlowLabels? Labels(ReadOnlySpan<char> text)
    {
        try
        {
            if (!_labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var labels))
            {
                var json = text.ToString();
                using var document = JsonDocument.Parse(json);
                _labels[json] = labels = FlowLabels.From(document.RootElement);
            }

            return labels;
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            throw new InvalidDataException("a record's labels cannot be read", error);
        }
    }

    private ReadOnlySpan<char> Characters(ReadOnlySpan<byte> utf8)
    {
        _characters = utf8.Length > _characters.Length ? new char[utf8.Length] : _characters;
        return _characters.AsSpan(0, Encoding.UTF8.GetChars(utf8, _characters));
    }

    private string Known(ReadOnlySpan<byte> utf8, Func<string, string> clean)
    {
        var characters = Characters(utf8);
        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(characters, out var text))
        {
            var raw = characters.ToString();
            _known[raw] = text = clean(raw);
        }

        return text;
    }
}
