using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Packs the consecutive samples of one series, each exactly as it was sent.</summary>
internal static class SampleColumn
{
    private const int Constant = 0;
    private const int Levels = 1;
    private const int Increments = 2;
    private const int OneByOne = 3;
    private const int ModeMask = 0x03;
    private const int HasUnknown = 0x04;
    private const int PlacesShift = 3;

    // The difference of two such distances is within what can be packed.
    private const long MaxDistance = Decimals.MantissaLimit / 2;

    public static void Write(ByteWriter bytes, ReadOnlySpan<SampleValue> values)
    {
        var (places, known, isConstant, isDecimal) = (0, 0, true, true);
        var first = values[0];
        foreach (var value in values)
        {
            isConstant &= value.Mantissa == first.Mantissa && value.Places == first.Places;
            isDecimal &= value.Places >= SampleValue.UnknownForm;
            (places, known) = (Math.Max(places, value.Places), known + (value.IsKnown ? 1 : 0));
        }

        Span<long> integers = stackalloc long[isConstant ? 0 : known];
        if (isConstant || !isDecimal || !TryAlign(values, places, integers, out var origin))
        {
            bytes.Byte(isConstant ? Constant : OneByOne);
            foreach (var value in isConstant ? values[..1] : values)
            {
                bytes.Value(value);
            }

            return;
        }

        var rises = ToIncrementsIfRising(integers);
        bytes.Byte((rises ? Increments : Levels) | (known < values.Length ? HasUnknown : 0) | (places << PlacesShift));
        if (known < values.Length)
        {
            WriteRuns(bytes, values);
        }

        // The first is the origin itself.
        integers = integers[1..];
        bytes.Signed(origin);
        bytes.Count(DivideByCommonFactor(integers));
        if (!integers.IsEmpty)
        {
            IntegerPacking.Best(integers).Write(bytes, integers);
        }
    }

    public static bool IsConstant(ReadOnlySpan<byte> column) => (column[0] & ModeMask) == Constant;

    public static void Read(ref ByteReader bytes, scoped Span<SampleValue> values)
    {
        var header = bytes.Byte();
        switch (header & ModeMask)
        {
            case Constant:
                values.Fill(bytes.Value());
                return;
            case OneByOne:
                foreach (ref var value in values)
                {
                    value = bytes.Value();
                }

                return;
        }

        values.Clear();
        Span<long> integers = stackalloc long[(header & HasUnknown) == 0 ? values.Length : ReadRuns(ref bytes, values)];
        var (origin, factor, next) = (bytes.Signed(), bytes.Count(), 0);
        if (integers.Length > 1)
        {
            IntegerPacking.Read(ref bytes, integers[1..]);
        }

        foreach (ref var value in values)
        {
            if (value.IsKnown)
            {
                var mantissa = origin + integers[next++] * factor;
                origin = (header & ModeMask) == Increments ? mantissa : origin;
                value = SampleValue.Of(mantissa, header >> PlacesShift);
            }
        }
    }

    /// <summary>Gives the known values one number of places, as distances from the first.</summary>
    private static bool TryAlign(ReadOnlySpan<SampleValue> values, int places, Span<long> distances, out long origin)
    {
        origin = 0;
        var count = 0;
        foreach (var value in values)
        {
            if (!value.IsKnown)
            {
                continue;
            }

            var mantissa = value.Mantissa;
            if (value.Places != places)
            {
                var scaled = mantissa * Decimals.PowersOfTen[places - value.Places];
                if (!(Math.Abs(scaled) < Decimals.MantissaLimit))
                {
                    return false;
                }

                mantissa = double.ConvertToIntegerNative<long>(scaled);
            }

            // A distance that overflows comes out right again when it is added.
            origin = count == 0 ? mantissa : origin;
            if ((distances[count++] = mantissa - origin) is >= MaxDistance or <= -MaxDistance)
            {
                return false;
            }
        }

        return true;
    }

    private static bool ToIncrementsIfRising(Span<long> levels)
    {
        for (var i = 1; i < levels.Length; i++)
        {
            if (levels[i] < levels[i - 1])
            {
                return false;
            }
        }

        for (var i = levels.Length - 1; i > 0; i--)
        {
            levels[i] -= levels[i - 1];
        }

        return true;
    }

    // Sizes are often multiples of a page or a sector, and times of a second.
    private static long DivideByCommonFactor(Span<long> integers)
    {
        var factor = 0L;
        for (var i = 0; i < integers.Length && factor != 1; i++)
        {
            for (var other = Math.Abs(integers[i]); other != 0;)
            {
                (factor, other) = other >= factor && factor != 0 ? (factor, other % factor) : (other, factor % other);
            }
        }

        for (var i = 0; i < integers.Length && factor > 1; i++)
        {
            integers[i] /= factor;
        }

        return factor;
    }

    private static void WriteRuns(ByteWriter bytes, ReadOnlySpan<SampleValue> values)
    {
        for (var (at, isKnown) = (0, true); at < values.Length; isKnown = !isKnown)
        {
            var start = at;
            while (at < values.Length && values[at].IsKnown == isKnown)
            {
                at++;
            }

            bytes.Count(at - start);
        }
    }

    /// <summary>Marks the unknown values, and counts the others.</summary>
    private static int ReadRuns(ref ByteReader bytes, scoped Span<SampleValue> values)
    {
        var known = 0;
        for (var isKnown = true; !values.IsEmpty; isKnown = !isKnown)
        {
            var length = (int)bytes.Count();
            values[..(isKnown ? 0 : length)].Fill(SampleValue.Unknown);
            known += isKnown ? length : 0;
            values = values[length..];
        }

        return known;
    }
}
