using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>The rows that answer a query. Times are Unix seconds.</summary>
/// <param name="First">The index of the first row, counted from the Unix epoch.</param>
internal readonly record struct RowGrid(int Step, long First, int Count)
{
    // A span of "the last two days" still fits an archive of two days when a clock is a little ahead.
    private const double Leniency = 1.02;

    public long Start => First * Step;

    public long End => (First + Count) * Step;

    /// <param name="plan">Stands in when none of the series exists.</param>
    public static RowGrid For(SeriesQuery query, IReadOnlyList<RoundRobin> series, ArchivePlan plan)
    {
        var resolutions = series.SelectMany(each => each.Rings).Select(ring => ring.Resolution)
            .DefaultIfEmpty(plan.Step).ToList();
        var step = series
            .Select(each => query.Step is { } wanted ? Nearest(each, query, wanted) : FinestCovering(each, query))
            .DefaultIfEmpty(query.Step ?? plan.Step)
            .Max();
        if (RowsAt(step, query) > query.MaxRows)
        {
            var least = (query.To - query.From) / Math.Max(query.MaxRows - 1, 1) + 1;
            step = RoundUp(least, resolutions.Where(resolution => resolution <= least).Append((int)step).Max());
        }

        var count = (int)Math.Min(RowsAt(step, query), query.MaxRows);
        return new((int)step, (query.To + step - 1) / step - count, count);
    }

    private static long RowsAt(long step, SeriesQuery query) => Math.Max((query.To + step - 1) / step - query.From / step, 1);

    private static long FinestCovering(RoundRobin series, SeriesQuery query)
    {
        var end = Math.Min(query.To * 1000, series.End);
        var reach = Math.Max(query.To, series.RetentionTime / 1000) - query.From;
        var rings = series.Rings.Where(ring => ring.From < end && end <= ring.Until).DefaultIfEmpty(series.Rings[^1]).ToList();
        return (rings.Find(ring => reach <= ring.Archive.Keep * Leniency) ?? rings.MaxBy(ring => ring.Archive.Keep)!).Resolution;
    }

    private static long Nearest(RoundRobin series, SeriesQuery query, int wanted)
    {
        var holding = series.Rings.Where(
            ring => ring.HeldFrom(series.RetentionTime) < query.To * 1000 && ring.Until > query.From * 1000);
        return (holding.Any() ? holding : series.Rings).Min(ring => RoundUp(wanted, ring.Resolution));
    }

    private static long RoundUp(long seconds, int unit) => Math.Min((seconds + unit - 1) / unit, int.MaxValue / unit) * unit;
}
