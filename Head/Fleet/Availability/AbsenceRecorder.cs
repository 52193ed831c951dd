using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Availability;

/// <summary>Stores a host's absence once it is over. While it lasts, it follows from the host's sources.</summary>
internal static class AbsenceRecorder
{
    /// <summary>For any change of a host's sources.</summary>
    /// <param name="at">When they changed.</param>
    /// <param name="isExcused">Whether an absence that this change ends does not count as downtime.</param>
    public static void Record(
        IWriteTransaction sql, RunLog runs, MonitoredHost before, MonitoredHost after, Elapsed at, bool isExcused)
    {
        var (earlier, remaining) = (Absence.Of(before, runs.Now), Absence.Of(after, runs.Now));
        if (earlier?.Last.SeenAt == remaining?.Last.SeenAt)
        {
            return;
        }

        var date = runs.DateOf(at);
        var id = CheckTables.ReportingId(sql, after.Id, date);
        if (earlier is not null && !isExcused)
        {
            foreach (var interval in earlier.Intervals(runs, at, CheckTables.LastHandover(sql, id, earlier.Last.LastSeen, date)))
            {
                Add(sql, id, interval);
            }
        }

        // Sources that take over must not date the absence back into the time that the earlier ones covered.
        if (remaining?.Last.SeenAt.Running < Absence.LastSeenSource(before).SeenAt.Running)
        {
            Add(sql, id, new(new(date, date), IsUp: true, Results: 0));
        }
    }

    private static void Add(IWriteTransaction sql, long id, CheckInterval interval)
    {
        var last = CheckTables.IntervalAt(sql, id, interval.Time.Began);
        if (last is { Reason: HostAvailability.NoAnswer } && last with { Time = interval.Time } == interval
            && last.Time.Ended >= interval.Time.Began)
        {
            CheckTables.Save(sql, id, last.Until(Math.Max(last.Time.Ended, interval.Time.Ended)));
        }
        else
        {
            CheckTables.Add(sql, id, interval, last);
        }
    }
}
