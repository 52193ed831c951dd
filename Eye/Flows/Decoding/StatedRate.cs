namespace Argus.Eye.Flows.Decoding;

/// <summary>A sampling rate as an exporter gave it. The default is none at all.</summary>
/// <param name="Value">N, for one packet in N; 1 if the rate is impossible or ambiguous.</param>
/// <param name="Problem">Counted for each flow that takes this rate.</param>
internal readonly record struct StatedRate(double Value, DecodeError? Problem = null)
{
    /// <summary>The sparsest sampling that switches and routers offer.</summary>
    public const uint Highest = 1 << 24;

    private const uint HighestSwapped = 1 << 20;
    private const uint LowHalf = 1 << 16;

    public bool IsGiven => Value != 0;

    public static StatedRate Checked(double rate) =>
        rate is >= 1 and <= Highest ? new(rate) : new(1, DecodeError.BadSamplingRate);

    public static StatedRate In(RecordValues values, bool isOptions = false)
    {
        var interval = values[Field.SamplingInterval] is not 0 and var value ? FromInterval(value, isOptions) : default;
        if (interval is { IsGiven: true, Problem: null })
        {
            return interval;
        }

        var other = FromOthers(values);
        return other is { IsGiven: true, Problem: null } || !interval.IsGiven ? other : interval;
    }

    /// <summary>Whether this is what element 34 says in one byte order or the other.</summary>
    public bool IsReadingOf(ulong interval) => Value == interval || Value == ReverseEndianness((uint)interval);

    public double Use(DecoderCounters counters)
    {
        if (Problem is { } problem)
        {
            counters.Count(problem);
        }

        return Value;
    }

    private static StatedRate FromOthers(RecordValues values)
    {
        double size = values[Field.SampleSize], population = values[Field.SamplePopulation];
        double selected = values[Field.SelectedInterval], skipped = values[Field.SkippedInterval];
        return values[Field.SamplerInterval] switch
        {
            not 0 and var interval => Checked(interval),
            _ when size != 0 && population != 0 => Checked(population / size),
            _ when selected != 0 => Checked((selected + skipped) / selected),
            _ when values[Field.SamplingProbability] is not 0 and var bits => Checked(1 / Probability(bits)),
            _ when population != 0 || skipped != 0 => Checked(0),
            _ => default,
        };
    }

    private static double Probability(ulong bits) =>
        bits > uint.MaxValue ? BitConverter.UInt64BitsToDouble(bits) : BitConverter.UInt32BitsToSingle((uint)bits);

    // RouterOS puts element 34 in its NetFlow v9 flow records, little-endian. Most such values are too high to be rates.
    private static StatedRate FromInterval(ulong value, bool isOptions)
    {
        var swapped = ReverseEndianness((uint)value);
        if (value is >= Highest and <= uint.MaxValue && swapped <= HighestSwapped)
        {
            return new(swapped);
        }

        // A multiple of 256 reads as a possible rate either way: 1,024 as 262,144. But routers do state 65,536 in options.
        var isAmbiguous = value < Highest && value % LowHalf == 0 && !(isOptions && value == LowHalf);
        return isAmbiguous ? new(1, DecodeError.AmbiguousSamplingRate) : Checked(value);
    }
}
