using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Ingest;

/// <param name="Report">Null if it was refused.</param>
internal sealed record TestedReport(DateTimeOffset Arrival, string Text, Report? Report, string? Refusal);

/// <summary>Holds the last report that was posted to /test, in memory only.</summary>
internal sealed class LastTestReport(ConditionRunner conditions, HostRegistry hosts, RunningConfig config)
{
    private volatile TestedReport? _last;

    public TestedReport? Last => _last;

    /// <summary>What the report would fire under the configuration in force.</summary>
    public ValueTask<Findings> EvaluateAsync(Report report, CancellationToken cancellation)
    {
        var current = config.Current;
        var sender = new HostIdentity(report.Host, hosts.Find(report.Host)?.FormerNames ?? [], report.Tags);
        return conditions.TryAsync(evaluation => current.Try(report, sender, evaluation), cancellation);
    }

    /// <exception cref="InvalidReportException">/store would refuse it.</exception>
    public Report Try(ReadOnlySpan<byte> body, DateTimeOffset arrival, LimitSettings limits)
    {
        try
        {
            var report = ReportParser.Parse(body, arrival, limits);
            _last = new(arrival, report.Xml, report, null);
            return report;
        }
        catch (InvalidReportException error)
        {
            _last = new(arrival, SavedText.Decode(body).Text, null, error.Message);
            throw;
        }
    }
}
