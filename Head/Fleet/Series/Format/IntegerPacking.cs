using System.Numerics;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>
/// How a run of integers below 2^53 is packed: each as its distance from the least or from the one before, in an
/// exponential Golomb code, so that one spike costs only itself.
/// </summary>
/// <param name="Order">The bits that even the smallest distance takes.</param>
/// <param name="Bits">The size of all distances.</param>
internal readonly record struct IntegerPacking(bool IsDelta, long Origin, int Order, int Bits)
{
    private const int DeltaFlag = 0x40;
    private const int AllEqual = 0x3F;
    private const int MaxWidth = 56;

    public static IntegerPacking Best(ReadOnlySpan<long> values)
    {
        var least = values[0];
        if (!values.ContainsAnyExcept(least))
        {
            return new(false, least, AllEqual, 0);
        }

        foreach (var value in values)
        {
            least = Math.Min(least, value);
        }

        var (offsets, deltas) = (Measure(values, false, least), Measure(values, true, values[0]));
        return deltas.Bits < offsets.Bits ? deltas : offsets;
    }

    public static void Read(ref ByteReader bytes, scoped Span<long> values)
    {
        var header = bytes.Byte();
        var (isDelta, order, origin) = ((header & DeltaFlag) != 0, header & AllEqual, bytes.Signed());
        if (order == AllEqual)
        {
            values.Fill(origin);
            return;
        }

        var bits = default(BitReader);
        foreach (ref var value in values)
        {
            var width = order;
            while (bits.Read(ref bytes, 1) == 1)
            {
                width++;
            }

            var distance = width == order ? bits.Read(ref bytes, order) : bits.Read(ref bytes, width - 1) | (1UL << (width - 1));
            value = isDelta ? origin += Varint.UnZigZag(distance) : origin + (long)distance;
        }
    }

    public void Write(ByteWriter bytes, ReadOnlySpan<long> values)
    {
        bytes.Byte(Order | (IsDelta ? DeltaFlag : 0));
        bytes.Signed(Origin);
        var bits = new BitWriter(bytes);
        for (var i = 0; Order != AllEqual && i < values.Length; i++)
        {
            var distance = Distance(values, i, IsDelta, Origin);
            var excess = Math.Max(Width(distance) - Order, 0);
            bits.Write((1UL << excess) - 1, excess + 1);
            bits.Write(distance, Order + Math.Max(excess - 1, 0));
        }

        bits.PadToByte();
    }

    private static IntegerPacking Measure(ReadOnlySpan<long> values, bool isDelta, long origin)
    {
        Span<int> countByWidth = stackalloc int[MaxWidth];
        for (var i = 0; i < values.Length; i++)
        {
            countByWidth[Width(Distance(values, i, isDelta, origin))]++;
        }

        var (narrowest, widest) = (countByWidth.IndexOfAnyExcept(0), countByWidth.LastIndexOfAnyExcept(0));
        var best = new IntegerPacking(isDelta, origin, 0, int.MaxValue);
        for (var order = narrowest; order <= widest; order++)
        {
            var bits = 0;
            for (var width = narrowest; width <= widest; width++)
            {
                bits += countByWidth[width] * (width <= order ? order + 1 : 2 * width - order);
            }

            best = bits < best.Bits ? best with { Order = order, Bits = bits } : best;
        }

        return best;
    }

    private static ulong Distance(ReadOnlySpan<long> values, int i, bool isDelta, long origin) =>
        isDelta ? Varint.ZigZag(values[i] - (i == 0 ? origin : values[i - 1])) : (ulong)(values[i] - origin);

    private static int Width(ulong value) => 64 - BitOperations.LeadingZeroCount(value);
}
