using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Site.HostPage;

/// <summary>A key figure of a host that has none of the usual ones, such as a sensor that a script reports.</summary>
internal sealed record PostedValue(string Series, string Label, string Text, bool IsOld)
{
    public const int Most = 5;

    /// <summary>A counter shows its rate, as its graph does.</summary>
    public static async Task<PostedValue> ReadAsync(
        ISeriesStore store, long hostId, SeriesInfo series, Sample sample, Report report, bool isOld)
    {
        var end = report.Time.ToUnixTimeSeconds();
        var isLevel = sample.Type == SeriesType.Gauge;
        var value = isLevel
            ? sample.Value.Real
            : (await store.ReadAsync(hostId, [series.Name], new(end - 1, end, IncludeOpenRows: true)))[0].Average[^1];
        var text = double.IsFinite(value) ? Units.Format(value, sample.Unit) : "unknown";
        var perSecond = !isLevel && string.IsNullOrEmpty(sample.Unit) && double.IsFinite(value) ? " a second" : "";
        return new(series.Name, SeriesNames.Labels([series.Name])[0], text + perSecond, isOld);
    }
}
