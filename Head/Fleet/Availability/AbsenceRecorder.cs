using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Fleet.Availability;

/// <summary>Stores a host's absence once it is over. While it lasts, it follows from the host's sources.</summary>
internal static class AbsenceRecorder
{
    /// <summary>For any change of a host's sources.</summary>
    /// <param name="at">When they changed.</param>
    /// <param name="forgives">Whether an absence that this change ends was none.</param>
    public static void Record(
        IWriteTransaction sql, RunLog runs, MonitoredHost before, MonitoredHost after, Elapsed at, bool forgives)
    {
        var (was, remains) = (Absence.Of(before, runs.Now), Absence.Of(after, runs.Now));
        if (was?.Last.SeenAt == remains?.Last.SeenAt)
        {
            return;
        }

        var date = runs.DateOf(at);
        var id = CheckTables.ReportingId(sql, after.Id, date);
        if (was is not null && !forgives)
        {
            foreach (var interval in was.Intervals(runs, at, CheckTables.LastHandover(sql, id, was.Last.LastSeen, date)))
            {
                Add(sql, id, interval);
            }
        }

        // Witnesses that take over must not date the absence back into the time for which others have spoken.
        if (remains?.Last.SeenAt.Running < Absence.LastWitness(before).SeenAt.Running)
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
