namespace Argus.Head.Fleet.Series;

/// <summary>Evenly spaced rows, each stamped with its end. NaN is unknown.</summary>
/// <param name="FirstEnd">The end of the first row, in Unix seconds.</param>
internal sealed record SeriesRows(long FirstEnd, int Step, double[] Average, double[] Min, double[] Max)
{
    public int Count => Average.Length;

    public long EndOf(int row) => FirstEnd + (long)row * Step;

    public double[] Values(Consolidation which) => which switch
    {
        Consolidation.Min => Min,
        Consolidation.Max => Max,
        _ => Average,
    };

    public SeriesRows Converted(UnitConversion conversion) => conversion.ChangesNothing
        ? this
        : new(
            FirstEnd, Step, [.. Average.Select(conversion.Apply)], [.. Min.Select(conversion.Apply)],
            [.. Max.Select(conversion.Apply)]);

    /// <summary>Each row as its end and its value or null.</summary>
    public IEnumerable<double?[]> Points(Consolidation which) =>
        Values(which).Select((value, row) => new double?[] { EndOf(row), double.IsFinite(value) ? value : null });
}
