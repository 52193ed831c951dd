using Argus.Head.Clock;
using Argus.Head.Hosts;
using Argus.Head.Reports;
using Argus.Head.Storage;

namespace Argus.Head.Availability;

/// <summary>Turns reports into spells, in each report's own transaction.</summary>
internal sealed class AvailabilityRecorder(HeadRuns runs, HeadClock clock) : IHostData
{
    /// <param name="before">The host as it was before this report; null if it is new.</param>
    public void Record(WriteTransaction transaction, MonitoredHost? before, MonitoredHost host, Report report, IReadOnlyList<CheckResult> results)
    {
        var sql = transaction.Sql;
        if (before is null || before.IsStale(clock.Now))
        {
            RecordReturn(sql, before, host, report.Arrival.ToUnixTimeMilliseconds());
        }

        for (var i = 0; i < results.Count; i++)
        {
            RecordResult(sql, host, report, results[i]);
        }
    }

    // The rows go with the host's, by their foreign keys.
    public void RemoveHost(WriteTransaction transaction, MonitoredHost host)
    {
    }

    public void MergeHost(WriteTransaction transaction, MonitoredHost host, MonitoredHost heir)
    {
        foreach (var check in CheckTables.Of(transaction.Sql, host.Id))
        {
            CheckTables.HandOver(transaction.Sql, check, heir.Id, clock.Now.Wall.ToUnixTimeMilliseconds());
        }
    }

    private static void RecordReturn(SqlConnection sql, MonitoredHost? before, MonitoredHost host, long now)
    {
        var id = CheckTables.IdOf(sql, host.Id, "", "", "", now);
        if (before is not null)
        {
            CheckTables.Save(sql, id, new(new(before.LastHeard.ToUnixTimeMilliseconds(), now), IsUp: false, Results: 1, Reporting.Reason));
        }
    }

    private void RecordResult(SqlConnection sql, MonitoredHost host, Report report, CheckResult result)
    {
        var taken = report.Time.ToUnixTimeMilliseconds();
        var id = CheckTables.IdOf(sql, host.Id, host.Source(report.Via)!.Via, result.Probe, result.Name, taken);
        var last = CheckTables.LastSpell(sql, id);
        if (taken <= last?.Time.Ended)
        {
            return;
        }

        // A result holds until the next. Only results from a spool can vouch for a time when the Head was off.
        if (last is not null && taken - last.Time.Ended <= report.Heartbeat.TotalMilliseconds && (last.Time.Ended >= runs.Started || report.IsReplay))
        {
            var isSame = last.IsUp == result.IsUp;
            CheckTables.Save(sql, id, last with { Time = last.Time with { Ended = taken }, Results = last.Results + (isSame ? 1 : 0) });
            if (isSame)
            {
                return;
            }
        }

        CheckTables.Save(sql, id, new(new(taken, taken), result.IsUp, Results: 1, result.IsUp ? "" : result.Reason));
    }
}
