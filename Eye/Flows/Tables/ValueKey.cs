using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Tables;

/// <summary>The first 64 bytes of a named element's value, held without allocation.</summary>
internal readonly record struct ValueKey(ValueKey.Block Bytes, int Length) : ITableKey<ValueKey>
{
    public static ValueKey Of(ReadOnlySpan<byte> value)
    {
        var block = default(Block);
        var room = MemoryMarshal.AsBytes(new Span<Block>(ref block));
        var length = Math.Min(value.Length, room.Length);
        value[..length].CopyTo(room);
        return new(block, length);
    }

    public byte[] ToArray()
    {
        var block = Bytes;
        return MemoryMarshal.AsBytes(new Span<Block>(ref block))[..Length].ToArray();
    }

    public ulong Hash(ulong seed)
    {
        var block = Bytes;
        foreach (var word in MemoryMarshal.Cast<Block, ulong>(new Span<Block>(ref block)))
        {
            seed = KeyHash.Of(word, seed);
        }

        return seed;
    }

    internal readonly record struct Block(UInt128 First, UInt128 Second, UInt128 Third, UInt128 Fourth);
}
