namespace Argus.Head.Fleet.Series.Format;

/// <summary>Packs a run of known values without loss, so that a block can be rewritten any number of times.</summary>
internal static class ColumnFormat
{
    private const int Doubles = 0;
    private const int DecimalPairs = 1;

    public static void Write(ByteWriter bytes, ReadOnlySpan<double> values)
    {
        Span<long> mantissas = stackalloc long[values.Length];
        Span<long> places = stackalloc long[values.Length];
        if (!TrySplit(values, mantissas, places))
        {
            bytes.Byte(Doubles);
            foreach (var value in values)
            {
                bytes.Real(value);
            }

            return;
        }

        // Where most values have the shared places anyway, aligning them wins, and the other way is not worth measuring.
        Span<long> aligned = stackalloc long[values.Length];
        if (TryAlign(mantissas, places, aligned, out var sharedPlaces) && (places.Count(sharedPlaces) * 4 >= places.Length * 3
            || IntegerPacking.Best(aligned).Bits < IntegerPacking.Best(mantissas).Bits + IntegerPacking.Best(places).Bits))
        {
            aligned.CopyTo(mantissas);
            places.Fill(sharedPlaces);
        }

        bytes.Byte(DecimalPairs);
        IntegerPacking.Best(places).Write(bytes, places);
        IntegerPacking.Best(mantissas).Write(bytes, mantissas);
    }

    public static void Read(ref ByteReader bytes, scoped Span<double> values)
    {
        if (bytes.Byte() == Doubles)
        {
            foreach (ref var value in values)
            {
                value = bytes.Real();
            }

            return;
        }

        Span<long> mantissas = stackalloc long[values.Length];
        Span<long> places = stackalloc long[values.Length];
        IntegerPacking.Read(ref bytes, places);
        IntegerPacking.Read(ref bytes, mantissas);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Decimals.Join(mantissas[i], (int)places[i]);
        }
    }

    private static bool TrySplit(ReadOnlySpan<double> values, Span<long> mantissas, Span<long> places)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!Decimals.TrySplit(values[i], out var mantissa, out var count))
            {
                return false;
            }

            for (; mantissa != 0 && mantissa % 10 == 0; mantissa /= 10)
            {
                count--;
            }

            (mantissas[i], places[i]) = (mantissa, count);
        }

        return true;
    }

    // With one number of places for all, near values have near mantissas.
    private static bool TryAlign(ReadOnlySpan<long> mantissas, ReadOnlySpan<long> places, Span<long> aligned, out long shared)
    {
        shared = long.MinValue;
        foreach (var count in places)
        {
            shared = Math.Max(shared, count);
        }

        for (var i = 0; i < mantissas.Length; i++)
        {
            var scaled = mantissas[i] * Decimals.PowersOfTen[(int)Math.Min(shared - places[i], Decimals.PowersOfTen.Length - 1)];
            if (Math.Abs(scaled) >= Decimals.MantissaLimit)
            {
                return false;
            }

            aligned[i] = (long)scaled;
        }

        return true;
    }
}
