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
    private readonly NamedElement[] _elements;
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

        // The text is stored, and whatever shows it escapes it then.
        _json = new(_written, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public string Name(ref BatchCursor cursor) =>
        Known(cursor.Bytes(MaxNameBytes), text => SafeText.Excerpt(text, MaxNameBytes));

    /// <summary>Those that the user named, as a JSON object; empty if there are none. The direction goes to the record.</summary>
    public string Elements(ref BatchCursor cursor, ref FlowRecord record)
    {
        var isEmpty = true;
        _written.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        for (var count = cursor.Below(ushort.MaxValue, "the number of values"); count > 0; count--)
        {
            var element = _elements[cursor.Below(_elements.Length, "an element's number")];
            var bytes = cursor.Bytes(ushort.MaxValue);
            if (element.Name == BatchBuilder.DirectionElement)
            {
                record.Direction = bytes switch { [0] => ObservedAt.Ingress, [1] => ObservedAt.Egress, _ => ObservedAt.Unknown };
                continue;
            }

            isEmpty = false;
            _value = bytes.Length > _value.Length ? new byte[bytes.Length] : _value;
            bytes.CopyTo(_value);
            new NamedValue(element, _value.AsMemory(0, bytes.Length)).WriteTo(_json);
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

    private string Known(ReadOnlySpan<byte> utf8, Func<string, string> clean)
    {
        _characters = utf8.Length > _characters.Length ? new char[utf8.Length] : _characters;
        ReadOnlySpan<char> characters = _characters.AsSpan(0, Encoding.UTF8.GetChars(utf8, _characters));
        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(characters, out var text))
        {
            var raw = characters.ToString();
            _known[raw] = text = clean(raw);
        }

        return text;
    }
}
