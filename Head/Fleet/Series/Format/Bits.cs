using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Packs fields of up to 56 bits, the lowest bit first. It needs eight bytes of room beyond the last.</summary>
internal ref struct BitWriter(Span<byte> bytes)
{
    private Span<byte> _rest = bytes;
    private ulong _pending;
    private int _count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ulong value, int width)
    {
        _pending |= (value & ((1UL << width) - 1)) << _count;
        _count += width;
        WriteUInt64LittleEndian(_rest, _pending);
        _rest = _rest[(_count >> 3)..];
        _pending >>= _count & ~7;
        _count &= 7;
    }
}

/// <summary>Reads what <see cref="BitWriter"/> wrote. Past the end it reads zeros, which <see cref="BytesRead"/> shows.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _position;

    public readonly int BytesRead => (_position + 7) >> 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(int width)
    {
        var value = Peek() & ((1UL << width) - 1);
        _position += width;
        return value;
    }

    /// <summary>Also takes the zero that ends them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOnes()
    {
        var ones = BitOperations.TrailingZeroCount(~Peek());
        _position += ones + 1;
        return ones;
    }

    private static ulong LastBytes(ReadOnlySpan<byte> bytes, int at)
    {
        var word = 0UL;
        for (var i = bytes.Length - 1; i >= at; i--)
        {
            word = (word << 8) | bytes[i];
        }

        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Peek()
    {
        var at = _position >> 3;
        return (at + sizeof(ulong) <= _bytes.Length ? ReadUInt64LittleEndian(_bytes[at..]) : LastBytes(_bytes, at))
            >> (_position & 7);
    }
}
