using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Drawing;

/// <summary>The known rows of a stretch in four numbers, which are NaN if there are none.</summary>
internal readonly record struct LineSummary(double Last, double Average, double Min, double Max)
{
    // A power of two costs no precision, and keeps a sum of huge values finite.
    private const double Scale = 1.0 / (1L << 32);

    public bool IsKnown => !double.IsNaN(Last);

    /// <param name="end">The first row that is left out.</param>
    public static LineSummary Of(SeriesRows rows, int start, int end)
    {
        var (first, last, sum, min, max, count) = (double.NaN, double.NaN, 0.0, double.MaxValue, double.MinValue, 0);
        var (averages, lows, highs) = (rows.Average, rows.Min, rows.Max);
        for (var row = start; row < end; row++)
        {
            if (double.IsFinite(averages[row]))
            {
                last = averages[row];

                // Distances from the first, so that the mean of a constant is that constant.
                first = count++ == 0 ? last * Scale : first;
                sum += last * Scale - first;
                min = double.MinNative(min, lows[row] < last ? lows[row] : last);
                max = double.MaxNative(max, highs[row] > last ? highs[row] : last);
            }
        }

        return count == 0
            ? new(double.NaN, double.NaN, double.NaN, double.NaN)
            : new(last, (first + sum / count) / Scale, min, max);
    }
}
