using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Availability;

/// <summary>Turns reports into intervals, in each report's own transaction.</summary>
internal sealed class AvailabilityRecorder(HeadRuns headRuns, HostRegistry hosts) : IHostData
{
    /// <param name="before">The host as it was before this report; null if it is new.</param>
    public void Record(
        IWriteTransaction transaction, MonitoredHost? before, RecordedReport recorded, Report report,
        IReadOnlyList<CheckResult> results)
    {
        var (runs, host, source) = (headRuns.Read(), recorded.Host, recorded.Source);
        var previous = before?.Source(source.Number);
        if (before is null)
        {
            CheckTables.ReportingId(transaction, host.Id, runs.DateOf(source.SeenAt));
        }
        else
        {
            // A script's first gaps are how its heartbeat is learned.
            var isLearning = previous is { Interval: { IsStated: false, Gaps.Count: < 3 } }
                && source.Heartbeat > previous.Heartbeat;
            var compared = isLearning ? before.With(previous! with { Interval = source.Interval }) : before;
            AbsenceRecorder.Record(transaction, runs, compared, host, source.SeenAt, isExcused: false);
        }

        // Results must go on while the host's clock is behind, so they are then dated by the Head's.
        var taken = (source.Clock.Lag is null || report.IsReplay ? report.Time : report.Arrival).ToUnixTimeMilliseconds();
        var isNew = recorded.IsLatest && source.Time != previous?.Time;
        foreach (var result in isNew || report.IsReplay ? results : [])
        {
            var id = CheckTables.IdOf(transaction, host.Id, source.Via, result.Probe, result.Name, taken);
            var last = CheckTables.IntervalAt(transaction, id, taken);

            // A new result falls into a stored interval if the Head's clock has gone back. Any other is a copy.
            if (!isNew && taken <= last?.Time.Ended)
            {
                continue;
            }

            // A result holds until the next. Only results from a spool can vouch for a time when the Head was off.
            var wasOff = last?.Time.Ended < runs.Started && runs.Started <= taken && !report.IsReplay;
            var holds = !wasOff && taken - last?.Time.Ended is >= 0 and var gap && gap <= source.Heartbeat.TotalMilliseconds;
            if (holds)
            {
                var count = last!.Results + (last.IsUp == result.IsUp ? 1 : 0);
                CheckTables.Save(transaction, id, last.Until(taken) with { Results = count });
            }

            if (!holds || last!.IsUp != result.IsUp)
            {
                var reason = result.IsUp ? "" : result.Reason;
                CheckTables.Add(transaction, id, new(new(taken, taken), result.IsUp, Results: 1, reason), last);
            }
        }
    }

    public void RetireSource(IWriteTransaction transaction, MonitoredHost host, ReportSource source, string reason)
    {
        // A host that was taken off a poller's list was not down just because the reports stopped.
        var runs = headRuns.Read();
        var wasLeftOut = source.Via.Length > 0 && hosts.Pollers.Of(host, source)?.HasDropped(source) == true;
        AbsenceRecorder.Record(transaction, runs, host.With(source), host, runs.Now.Elapsed, wasLeftOut);
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        var now = headRuns.Read().Present.Time.Ended;
        foreach (var check in CheckTables.Of(transaction, host.Id))
        {
            CheckTables.HandOver(transaction, check, target.Id, now);
        }
    }
}
