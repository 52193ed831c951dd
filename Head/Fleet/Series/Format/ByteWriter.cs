using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Writes the primitives of docs/storage-format.md.</summary>
internal sealed class ByteWriter
{
    public const int PlacesBits = 3;
    public const int RawNumber = (1 << PlacesBits) - 1;

    private byte[] _bytes = new byte[256];
    private int _length;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    public void Clear() => _length = 0;

    /// <summary>Gives what was written, and starts afresh.</summary>
    public byte[] Take()
    {
        var taken = Written.ToArray();
        Clear();
        return taken;
    }

    public void Byte(int value)
    {
        if (_length == _bytes.Length)
        {
            Grow();
        }

        _bytes[_length++] = (byte)value;
    }

    public void Fixed32(uint value) => BinaryPrimitives.WriteUInt32LittleEndian(Next(sizeof(uint)), value);

    public void Real(double value) => BinaryPrimitives.WriteDoubleLittleEndian(Next(sizeof(double)), value);

    public void Count(long value) => Unsigned((ulong)value);

    public void Signed(long value) => Unsigned(Varint.ZigZag(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unsigned(ulong value)
    {
        if (_length + Varint.MaxBytes > _bytes.Length)
        {
            Grow();
        }

        _length += Varint.Write(_bytes.AsSpan(_length), value);
    }

    /// <summary>Any double, exactly, and a short decimal in few bytes.</summary>
    public void Number(double value)
    {
        if (Decimals.TrySplit(value, out var mantissa, out var places) && places < RawNumber)
        {
            Signed((mantissa << PlacesBits) + places);
        }
        else
        {
            Signed(RawNumber);
            Real(value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Value(SampleValue value)
    {
        var mantissa = Varint.ZigZag(value.Mantissa);
        if ((uint)value.Places < RawNumber && mantissa >> (64 - PlacesBits) == 0)
        {
            Unsigned((mantissa << PlacesBits) + (uint)value.Places);
        }
        else
        {
            Unsigned((Varint.ZigZag(value.Places) << PlacesBits) + RawNumber);
            Signed(value.Mantissa);
        }
    }

    public void Sized(ReadOnlySpan<byte> bytes)
    {
        Count(bytes.Length);
        bytes.CopyTo(Next(bytes.Length));
    }

    /// <summary>What is written to it counts after <see cref="Advance"/>.</summary>
    public Span<byte> Room(int count)
    {
        if (_length + count > _bytes.Length)
        {
            Grow(count);
        }

        return _bytes.AsSpan(_length);
    }

    public void Advance(int count) => _length += count;

    private void Grow(int count = 0) => Array.Resize(ref _bytes, _bytes.Length * 2 + count);

    private Span<byte> Next(int count)
    {
        var room = Room(count)[..count];
        _length += count;
        return room;
    }
}
