using Argus.Eye.Reports;
using Argus.Head.History.Arithmetic;
using Argus.Head.Series;

namespace Argus.Head.History.Conditions;

/// <summary>What a condition judges: one series with its rows, or several added up.</summary>
/// <param name="Key">The name of the series, or of the first.</param>
/// <param name="IsRate">Whether a value is an amount for each second.</param>
internal sealed record Subject(string Key, string Name, string? Unit, bool IsRate, Stretch Average, Stretch Min, Stretch Max)
{
    private const string PerSecond = "/s";

    /// <summary>The unit of a total over time.</summary>
    public string? TotalUnit => Unit == "bps" ? "bit" : Unit?.EndsWith(PerSecond, StringComparison.Ordinal) == true ? Unit[..^PerSecond.Length] : Unit;

    /// <summary>A value counts once in so many seconds.</summary>
    public int SecondsPerValue => IsRate ? 1 : 60;

    public static bool IsRateOf(SeriesInfo series) =>
        series.Type != SeriesType.Gauge || series.Unit == "bps" || series.Unit?.EndsWith(PerSecond, StringComparison.Ordinal) == true;

    public static IReadOnlyList<Subject> Read(ISeriesStore store, long hostId, List<SeriesInfo> series, SeriesQuery query) =>
        series.Count == 0 ? [] : [.. series.Zip(store.Read(hostId, series.ConvertAll(each => each.Name), query), Of)];

    public static Subject Sum(IReadOnlyList<Subject> parts)
    {
        var sum = Stretch.Sum([.. parts.Select(part => part.Average)]);
        var name = parts.Count > 2 ? $"{parts[0].Name} + {parts.Count - 1} more" : string.Join(" + ", parts.Select(part => part.Name));
        return parts[0] with { Name = name, Average = sum, Min = sum, Max = sum };
    }

    private static Subject Of(SeriesInfo series, SeriesRows rows)
    {
        return new(series.Name, series.Name, series.Unit, IsRateOf(series), Column(rows.Average), Column(rows.Min), Column(rows.Max));

        Stretch Column(double[] values) => new(rows.FirstEnd - rows.Step, rows.Step, values);
    }
}
