namespace Argus.Eye.Snmp.Protocol;

/// <summary>Splits BER into values without judging their contents, which devices encode too loosely for AsnReader.</summary>
/// <remarks>Every fault is an <see cref="InvalidDataException"/>.</remarks>
internal sealed class BerReader(ArraySegment<byte> bytes)
{
    private ArraySegment<byte> _rest = bytes;

    public bool HasMore => _rest.Count > 0;

    public SnmpValue Read()
    {
        if (_rest.Count < 2 || _rest[1] == 0x80)
        {
            throw Malformed();
        }

        var start = 2 + (_rest[1] > 0x80 ? _rest[1] & 0x7F : 0);
        long length = start == 2 ? _rest[1] : 0;
        for (var i = 2; i < Math.Min(start, _rest.Count) && length <= _rest.Count; i++)
        {
            length = (length << 8) | _rest[i];
        }

        if (start + length > _rest.Count)
        {
            throw Malformed();
        }

        var value = new SnmpValue((BerTag)_rest[0], _rest.Slice(start, (int)length));
        _rest = _rest[(start + (int)length)..];
        return value;
    }

    public BerReader ReadSequence() => new(Read(BerTag.Sequence));

    public ArraySegment<byte> ReadOctets() => Read(BerTag.OctetString);

    public int ReadInteger() =>
        Read() is { Tag: BerTag.Integer, Number: { } number } && number >= int.MinValue && number <= uint.MaxValue
            ? unchecked((int)(long)number)
            : throw Malformed();

    public static InvalidDataException Malformed() => new("it was not well-formed SNMP");

    private ArraySegment<byte> Read(BerTag tag) => Read() is var value && value.Tag == tag ? value.Contents : throw Malformed();
}
