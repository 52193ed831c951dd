using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>What a condition evaluates: one series with its rows, or several added up.</summary>
/// <param name="Key">The name of the series, or of the first.</param>
/// <param name="IsRate">Whether a value is an amount for each second.</param>
internal sealed record ConditionInput(
    string Key, string Name, string? Unit, bool IsRate, SampleWindow Average, SampleWindow Min, SampleWindow Max)
{
    /// <summary>The unit of a total over time.</summary>
    public string? TotalUnit => Unit switch
    {
        "bps" => "bit",
        [.. var amount, '/', 's'] => amount,
        _ => Unit,
    };

    /// <summary>A value counts once in so many seconds.</summary>
    public int SecondsPerValue => IsRate ? 1 : 60;

    public static bool IsRateOf(SeriesInfo series) =>
        series.Type != SeriesType.Gauge || series.Unit is "bps" or [.., '/', 's'];

    /// <summary>For each host, one input for each of its series.</summary>
    public static async Task<List<IReadOnlyList<ConditionInput>>> ReadAsync(
        ISeriesStore store, List<(long HostId, List<SeriesInfo> Series)> hosts, SeriesQuery query)
    {
        List<HostSeries> wanted = [.. hosts.Where(host => host.Series.Count > 0)
            .Select(host => new HostSeries(host.HostId, host.Series.ConvertAll(each => each.Name)))];
        Queue<IReadOnlyList<SeriesRows>> rows = new(wanted.Count == 0 ? [] : await store.ReadAsync(wanted, query));
        return hosts.ConvertAll<IReadOnlyList<ConditionInput>>(
            host => host.Series.Count == 0 ? [] : [.. host.Series.Zip(rows.Dequeue(), Of)]);
    }

    public static ConditionInput Sum(IReadOnlyList<ConditionInput> parts)
    {
        var sum = SampleWindow.Sum([.. parts.Select(part => part.Average)]);
        var name = parts.Count > 2
            ? $"{parts[0].Name} + {parts.Count - 1} more"
            : string.Join(" + ", parts.Select(part => part.Name));
        return parts[0] with { Name = name, Average = sum, Min = sum, Max = sum };
    }

    private static ConditionInput Of(SeriesInfo series, SeriesRows rows)
    {
        return new(
            series.Name, series.Name, series.Unit, IsRateOf(series), Column(rows.Average), Column(rows.Min), Column(rows.Max));

        SampleWindow Column(double[] values) => new(rows.FirstEnd - rows.Step, rows.Step, values);
    }
}
