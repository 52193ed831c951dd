using System.Runtime.CompilerServices;

namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>A time-weighted mean in the making, with its extremes.</summary>
/// <param name="Known">Milliseconds.</param>
/// <param name="Sum">Of value times milliseconds, scaled down.</param>
internal record struct Tally(long Known, double Sum, double Min, double Max)
{
    // A power of two costs no precision, and this one keeps the sum of the largest doubles finite over the longest row.
    private const double Scale = 1.0 / (1L << 42);

    public readonly double Mean
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Min == Max ? Min : double.ClampNative(Sum / (Known * Scale), Min, Max);
    }

    // It runs six times for each sample.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Row row, long milliseconds)
    {
        if (!row.IsKnown || milliseconds <= 0)
        {
            return;
        }

        (Min, Max) = Known == 0 ? (row.Min, row.Max) : (double.MinNative(Min, row.Min), double.MaxNative(Max, row.Max));
        Sum += row.Average * (milliseconds * Scale);
        Known += milliseconds;
    }

    /// <summary>Whether at least half of a length is known. Of a length of 0, any part will do.</summary>
    public readonly bool Fills(long milliseconds) => Known > 0 && Known * 2 >= milliseconds;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Row ToRow(int digits) => new(Min == Max ? Min : Math.Clamp(Decimals.Round(Mean, digits), Min, Max), Min, Max);
}
