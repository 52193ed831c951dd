using System.Text.Unicode;

namespace Argus.Eye.Snmp.Protocol;

internal enum BerTag : byte
{
    Integer = 0x02,
    OctetString = 0x04,
    Null = 0x05,
    ObjectIdentifier = 0x06,
    Sequence = 0x30,
    IpAddress = 0x40,
    Counter32 = 0x41,
    Gauge32 = 0x42,
    TimeTicks = 0x43,
    Opaque = 0x44,
    Counter64 = 0x46,
    NoSuchObject = 0x80,
    NoSuchInstance = 0x81,
    EndOfMibView = 0x82,
}

/// <summary>A value as it arrived. A reading that its contents do not allow is null.</summary>
internal sealed record SnmpValue(BerTag Tag, ArraySegment<byte> Contents)
{
    private const int MaxTextLength = 1000;

    public bool Exists => Tag is not (BerTag.Null or BerTag.NoSuchObject or BerTag.NoSuchInstance or BerTag.EndOfMibView);

    /// <summary>Only INTEGER has a sign: many devices leave out the zero that should lead a large counter.</summary>
    public Int128? Number => Tag switch
    {
        BerTag.Integer => Whole(signed: true, long.MaxValue),
        BerTag.Counter32 or BerTag.Gauge32 or BerTag.TimeTicks => Whole(signed: false, uint.MaxValue),
        BerTag.Counter64 => Whole(signed: false, ulong.MaxValue),
        _ => null,
    };

    /// <summary>
    /// For what cannot be negative: such an INTEGER has overflowed its 32 bits. A single byte, such as -1, means "unknown".
    /// </summary>
    public ulong? Unsigned => Number switch
    {
        { } number when number >= 0 => (ulong)number,
        { } number when number >= int.MinValue && Contents.Count > 1 => unchecked((uint)number),
        _ => null,
    };

    /// <summary>Also reads numbers sent as text, and Net-SNMP's floats.</summary>
    public double? Real => (Tag, Contents.ToArray()) switch
    {
        (BerTag.Opaque, [0x9F, 0x78, 4, _, _, _, _]) => Widen(ReadSingleBigEndian(Contents[3..])),
        (BerTag.Opaque, [0x9F, 0x79, 8, .. { Length: 8 }]) => ReadDoubleBigEndian(Contents[3..]),
        (BerTag.OctetString, _) => TextNumber.Read(Text!),
        _ => (double?)Number,
    } is { } real && double.IsFinite(real) ? real : null;

    /// <summary>One line that XML can hold.</summary>
    public string? Text => Tag switch
    {
        BerTag.OctetString => Decode(Contents.AsSpan().TrimEnd((byte)0)),
        BerTag.ObjectIdentifier => Oid.Decode(Contents)?.ToString(),
        BerTag.IpAddress => Contents.Count is 4 or 16 ? new IPAddress(Contents).ToString() : null,
        BerTag.Opaque => Real?.ToString(CultureInfo.InvariantCulture),
        _ => Number?.ToString(CultureInfo.InvariantCulture),
    };

    public string Hex => string.Join(':', Contents.Take(MaxTextLength / 3).Select(octet => $"{octet:x2}"));

    // A cast would turn 0.1 into 0.10000000149.
    private static double Widen(float value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Decode(ReadOnlySpan<byte> bytes) =>
        SafeText.ForXml(
            SafeText.Excerpt((Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes), MaxTextLength));

    private Int128? Whole(bool signed, Int128 max)
    {
        Int128 number = signed && Contents is [>= 0x80, ..] ? -1 : 0;
        foreach (var octet in Contents)
        {
            number = (number << 8) | octet;
            if (number > max || number < long.MinValue)
            {
                return null;
            }
        }

        return Contents.Count > 0 ? number : null;
    }
}
