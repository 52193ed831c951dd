using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Drawing;

/// <summary>The known rows of a stretch in four numbers, which are NaN if there are none.</summary>
internal readonly record struct LineSummary(double Last, double Average, double Min, double Max)
{
    public bool IsKnown => !double.IsNaN(Last);

    /// <param name="end">The first row that is left out.</param>
    public static LineSummary Of(SeriesRows rows, int start, int end)
    {
        var (last, mean, min, max, count) = (double.NaN, 0.0, double.MaxValue, double.MinValue, 0);
        for (var row = start; row < end; row++)
        {
            if (double.IsFinite(rows.Average[row]))
            {
                last = rows.Average[row];
                count++;
                // A running mean, because a sum of huge values would overflow.
                mean += last / count - mean / count;
                min = double.MinNumber(min, double.MinNumber(rows.Min[row], last));
                max = double.MaxNumber(max, double.MaxNumber(rows.Max[row], last));
            }
        }

        return count == 0 ? new(double.NaN, double.NaN, double.NaN, double.NaN) : new(last, mean, min, max);
    }
}
