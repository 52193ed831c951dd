using Argus.Head.Fleet.Events;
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
        var (kept, evicted) = series.Admit(transaction, hosts.Find(report.Host)?.Id, report, limits[Limit.SeriesPerHost]);
        report = evicted.Count == 0 ? report : report with { Events = [.. report.Events, Eviction(report, evicted, limits)] };
        if (kept.Length == report.Samples.Length)
        {
            return report;
        }

        var first = report.Samples.Where((sample, index) => index == kept.Length || sample.Name != kept[index].Name).First();
        var warning = $"the host has no room for {report.Samples.Length - kept.Length:N0} new series, "
            + $"starting with {first.Name.OneLine()}; "
            + $"the others were stored {limits.Cite(Limit.SeriesPerHost)}";
        return report with { Samples = kept, Warnings = [warning, .. report.Warnings] };
    }

    // The same id keeps it to one event a day, while names come and go with every report.
    private static ReportEvent Eviction(Report report, IReadOnlyList<string> evicted, LimitSettings limits) => new(
        EventStore.HeadProbe, $"evicted {report.Arrival.UtcDateTime:yyyy-MM-dd}", report.Time, EventSeverity.Info, "series",
        ($"stopped series are being deleted to make room for new ones {limits.Cite(Limit.SeriesPerHost)}, "
            + $"starting with {evicted[0].OneLine()}").Shortened(ReportEvent.MaxTextLength));
}
