using System.Data.Common;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Processing;
using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Overview;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Ingest;

/// <summary>The one way a report gets into the Head.</summary>
internal sealed class ReportIngest(
    Database database, HostRegistry hosts, ISeriesStore series, AlertProcessor alerts, HostQuota quota, UnitGuard units,
    KeyMetricsCache keyMetrics, CheckQuota checkQuota, EventStore events, AvailabilityRecorder availability,
    NameTakeovers takeovers, IngestMetrics metrics, RefusalCounters refusals, ConditionRunner conditions, RunningConfig config,
    TimeProvider time)
{
    // A load balancer sends nothing to a Head that is not ready, so a failure must not count for ever.
    private static readonly TimeSpan FailureMemory = TimeSpan.FromSeconds(30);

    private readonly long _started = time.GetTimestamp();
    private long _failingUntil;

    /// <summary>Whether the database has just refused a report, and taken none since.</summary>
    public bool IsFailing => time.GetElapsedTime(_started).Ticks < Volatile.Read(ref _failingUntil);

    /// <summary>Completes once the report and its alerts are on disk, with the warnings for its sender.</summary>
    /// <exception cref="LimitException">There is no room for its host or Eye.</exception>
    public async Task<IReadOnlyList<string>> StoreAsync(Report report)
    {
        using var timing = metrics.IngestTime.Time();

        // Here, so that a slow condition holds up only this report and never the writer.
        var known = hosts.Find(report.Host);
        var findings = report.IsReplay ? null : await EvaluateAsync(hosts.Merge(report), known.IdentityAfter(report));
        var checks = CheckResult.In(report, config.Get<LimitSettings>());
        Outcome outcome;
        try
        {
            // An Eye with a backlog waits for each answer before it sends the next.
            outcome = await database.WriteAsync(
                transaction => Write(transaction, report, findings, checks), mayWait: !report.IsReplay, mayRefuse: false);
            Volatile.Write(ref _failingUntil, 0);
        }
        catch (DbException)
        {
            Volatile.Write(ref _failingUntil, (time.GetElapsedTime(_started) + FailureMemory).Ticks);
            throw;
        }

        var (stored, warnings, refusal) = outcome;
        if (refusal is not null)
        {
            throw refusal;
        }

        metrics.Reports.Add(1);
        metrics.Samples.Add(stored.Samples.Length);
        CountCuts(report, stored, findings);
        return stored.Warnings.Count + warnings.Count + (findings?.Failures.Count ?? 0) == 0
            ? []
            : [.. stored.Warnings, .. warnings, .. findings?.FailureMessages ?? []];
    }

    private async ValueTask<Findings> EvaluateAsync(Report merged, HostIdentity host)
    {
        using var timing = metrics.TriggerTime.Time();
        var current = config.Current;
        return await conditions.EvaluateAsync(evaluation => current.Evaluate(merged, host, evaluation));
    }

    private Outcome Write(IWriteTransaction transaction, Report report, Findings? findings, IReadOnlyList<CheckResult> checks)
    {
        // Returned, because throwing here would roll back the other reports of this commit.
        var limits = config.Get<LimitSettings>();
        if (quota.Refusal(report, limits) is { } refusal)
        {
            return new(report, [], refusal);
        }

        (report, var changes) = units.Fit(transaction, hosts.Find(report.Host), report);
        report = quota.Fit(transaction, report, limits);
        (report, checks) = checkQuota.Fit(transaction, hosts.Find(report.Host), report, checks, limits);
        var before = hosts.Find(report.Host) is { HasReported: true } known ? known : null;
        var formerHolder = hosts.FormerHolder(report.Host);
        var recorded = hosts.Record(transaction, report);
        takeovers.Announce(transaction, formerHolder, recorded.Host);
        if (!report.StatesHeartbeat)
        {
            report = report with { Heartbeat = recorded.Source.Heartbeat };
        }

        availability.Record(transaction, before, recorded, report, checks);
        series.Append(transaction, recorded.Host.Id, report);
        if (recorded.IsLatest)
        {
            keyMetrics.Record(transaction, recorded, report);
        }

        var (added, overflow) = events.Append(transaction, recorded.Host.Id, report, limits);
        alerts.Observe(transaction, recorded, recorded.IsLatest ? findings : null, added);
        var remarks = changes.Count == 0 ? recorded.Remarks : [.. recorded.Remarks, .. changes];
        if (overflow is null)
        {
            return new(report, remarks, null);
        }

        transaction.OnCommit(() => refusals.Count(Limit.EventsPerHour.Name));
        return new(report, [.. remarks, overflow], null);
    }

    private void CountCuts(Report sent, Report stored, Findings? findings)
    {
        Count(Limit.SeriesPerHost, stored.Samples.Length < sent.Samples.Length);
        Count(Limit.SeriesNameLength, sent.HasOverlongSeriesName);
        Count(Limit.XPathTime, findings is not null && findings.Failures.Any(failure => failure.IsTimeout));

        void Count(Limit limit, bool wasPassed)
        {
            if (wasPassed)
            {
                refusals.Count(limit.Name);
            }
        }
    }

    private sealed record Outcome(Report Stored, IReadOnlyList<string> Warnings, LimitException? Refusal);
}
