using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Ingest;

/// <summary>
/// The limits on what reports may add. They are checked on the writer's thread, so they are exact. Existing hosts and
/// series are never refused.
/// </summary>
internal sealed class HostQuota(HostRegistry hosts, ISeriesStore series)
{
    /// <summary>Null if there is room for the report's host and Eye.</summary>
    public LimitException? Refusal(Report report, LimitSettings limits) => hosts.Find(report.Host) switch
    {
        null when hosts.Count >= limits[Limit.Hosts] =>
            limits.Refusal(Limit.Hosts, FailureKind.Forbidden, "the Head has no room for another host"),
        { HasReported: true } host when host.Sources.Count >= limits[Limit.EyesPerHost] && host.SourceOf(report) is null =>
            limits.Refusal(Limit.EyesPerHost, FailureKind.Forbidden, "too many Eyes report on this host"),
        _ => null,
    };

    /// <summary>The report itself, or a copy with a warning in place of the new series that its host has no room for.</summary>
    public Report Fit(IWriteTransaction transaction, Report report, LimitSettings limits)
    {
        var kept = series.WithinLimit(transaction, hosts.Find(report.Host)?.Id, report.Samples, limits[Limit.SeriesPerHost]);
        if (kept.Count == report.Samples.Count)
        {
            return report;
        }

        var first = report.Samples.Where((sample, index) => index == kept.Count || sample.Name != kept[index].Name).First();
        var warning = $"the host has no room for {report.Samples.Count - kept.Count:N0} new series, "
            + $"starting with {first.Name.OneLine()}; "
            + $"the others were stored {limits.Cite(Limit.SeriesPerHost)}";
        return report with { Samples = kept, Warnings = [warning, .. report.Warnings] };
    }
}
