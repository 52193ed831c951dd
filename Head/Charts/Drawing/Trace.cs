using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Drawing;

/// <summary>A place on a line and the extent of its band, in pixels.</summary>
internal readonly record struct TracePoint(float X, float Y, float Top, float Bottom);

internal static class Trace
{
    /// <summary>Points are rounded to these, which keeps the numbers of an SVG short.</summary>
    public const int PartsOfAPixel = 8;

    private const double MinSpacing = 1.5;

    /// <summary>
    /// A list of points for each stretch of known rows, from its first row's start to its last row's end. Rows too close to tell
    /// apart become one point whose band keeps their peaks; no gap is ever closed by that.
    /// </summary>
    public static List<List<TracePoint>> Of(SeriesRows rows, ChartLayout layout)
    {
        var pixelsPerRow = layout.Area.Width * (double)rows.Step / (layout.Chart.To - layout.Chart.From);
        var secondsPerPoint = (long)Math.Ceiling(MinSpacing / pixelsPerRow) * rows.Step;
        List<List<TracePoint>> stretches = [];
        List<TracePoint> points = [];
        for (var row = 0; row < rows.Count; row++)
        {
            points.Clear();
            var first = row;
            while (IsKnown(row))
            {
                // Aligned to the epoch, so that the line keeps its shape from one reload to the next.
                var start = row++;
                while (IsKnown(row) && StartOf(row) / secondsPerPoint == StartOf(start) / secondsPerPoint)
                {
                    row++;
                }

                var summary = LineSummary.Of(rows, start, row);
                points.Add(new((X(start) + X(row)) / 2, Y(summary.Average), Y(summary.Max), Y(summary.Min)));
            }

            if (points.Count > 0)
            {
                stretches.Add([points[0] with { X = X(first) }, .. points, points[^1] with { X = X(row) }]);
            }
        }

        return stretches;

        bool IsKnown(int row) => row < rows.Count && double.IsFinite(rows.Average[row]);

        long StartOf(int row) => rows.EndOf(row) - rows.Step;

        float X(int row) => Coarse(layout.XOf(StartOf(row)));

        float Y(double value) => Coarse(layout.YOf(value));
    }

    private static float Coarse(float pixels) => MathF.Round(pixels * PartsOfAPixel) / PartsOfAPixel;
}
