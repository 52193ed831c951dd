using System.Numerics;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>
/// How a run of integers below 2^53 is packed: each as its distance from the least or from the one before. Distances have one
/// width, or an exponential Golomb code, in which one spike costs only itself.
/// </summary>
/// <param name="Order">The bits that even the smallest distance takes.</param>
/// <param name="Bits">The size of all distances.</param>
internal readonly record struct IntegerPacking(bool IsDelta, bool IsFixed, long Origin, int Order, int Bits)
{
    private const int FixedFlag = 0x80;
    private const int DeltaFlag = 0x40;
    private const int AllEqual = 0x3F;
    private const int MaxWidth = 56;

    public static IntegerPacking Best(ReadOnlySpan<long> values)
    {
        var least = values[0];
        if (!values.ContainsAnyExcept(least))
        {
            return new(false, false, least, AllEqual, 0);
        }

        foreach (var value in values)
        {
            least = Math.Min(least, value);
        }

        Span<int> offsetWidths = stackalloc int[MaxWidth + 1];
        Span<int> deltaWidths = stackalloc int[MaxWidth + 1];
        var previous = values[0];
        foreach (var value in values)
        {
            offsetWidths[Width((ulong)(value - least))]++;
            deltaWidths[Width(Varint.ZigZag(value - previous))]++;
            previous = value;
        }

        var (offsets, deltas) =
            (Measure(offsetWidths, values.Length, false, least), Measure(deltaWidths, values.Length, true, values[0]));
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

        var bits = new BitReader(bytes.Rest);
        foreach (ref var value in values)
        {
            var excess = (header & FixedFlag) != 0 ? 0 : bits.CountOnes();
            var distance = excess == 0 ? bits.Read(order) : bits.Read(order + excess - 1) | (1UL << (order + excess - 1));
            value = isDelta ? origin += Varint.UnZigZag(distance) : origin + (long)distance;
        }

        bytes.Take(bits.BytesRead);
    }

    public void Write(ByteWriter bytes, ReadOnlySpan<long> values)
    {
        bytes.Byte(Order | (IsDelta ? DeltaFlag : 0) | (IsFixed ? FixedFlag : 0));
        bytes.Signed(Origin);
        if (Order == AllEqual)
        {
            return;
        }

        var bits = new BitWriter(bytes.Room(Bits / 8 + 1 + sizeof(ulong)));
        var previous = Origin;
        foreach (var value in values)
        {
            var distance = IsDelta ? Varint.ZigZag(value - previous) : (ulong)(value - Origin);
            var excess = Math.Max(Width(distance) - Order, 0);
            if (!IsFixed)
            {
                bits.Write((1UL << excess) - 1, excess + 1);
            }

            bits.Write(distance, Order + Math.Max(excess - 1, 0));
            previous = value;
        }

        bytes.Advance((Bits + 7) / 8);
    }

    private static IntegerPacking Measure(ReadOnlySpan<int> countByWidth, int count, bool isDelta, long origin)
    {
        var widest = countByWidth.LastIndexOfAnyExcept(0);
        var best = new IntegerPacking(isDelta, IsFixed: true, origin, widest, widest * count);

        // A distance takes the order and one bit if it fits, and otherwise twice its width less the order.
        var (wider, widerBits) = (0, 0);
        for (var order = widest - 1; order >= 0 && wider < count; order--)
        {
            (wider, widerBits) = (wider + countByWidth[order + 1], widerBits + 2 * (order + 1) * countByWidth[order + 1]);
            var bits = (count - wider) * (order + 1) + widerBits - wider * order;
            best = bits < best.Bits ? new(isDelta, IsFixed: false, origin, order, bits) : best;
        }

        return best;
    }

    private static int Width(ulong value) => 64 - BitOperations.LeadingZeroCount(value);
}
