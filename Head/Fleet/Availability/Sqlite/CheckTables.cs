using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Availability.Sqlite;

internal static class CheckTables
{
    private const string SelectIntervals = "SELECT Began, Ended, IsUp, Results, Reason FROM CheckSpells WHERE CheckId = ?1";
    private const string SelectChecks = "SELECT Id, Via, Probe, Name, Since FROM Checks WHERE HostId = ?1";
    private const string InOrder = " ORDER BY Probe, Name, Via";

    // A period ends on a whole second, and a result may have come within it.
    private const string HadResult = " AND (Probe = '' OR "
        + "(SELECT Ended FROM CheckSpells WHERE CheckId = Id AND Began < ?3 + 1000 ORDER BY Began DESC LIMIT 1) >= ?2)";

    /// <summary>The check's id; it is added if it is new.</summary>
    public static long IdOf(IWriteTransaction sql, long hostId, string via, string probe, string name, long now)
    {
        if (FindId(sql, hostId, via, probe, name) is { } id)
        {
            return id;
        }

        sql.Prepare("INSERT INTO Checks (HostId, Via, Probe, Name, Since) VALUES (?, ?, ?, ?, ?)")
            .Bind(hostId).Bind(via).Bind(probe).Bind(name).Bind(now).Execute();
        return sql.LastInsertedId();
    }

    public static long ReportingId(IWriteTransaction sql, long hostId, long now) => IdOf(sql, hostId, "", "", "", now);

    /// <summary>Without its reporting.</summary>
    public static int Count(IReadTransaction sql, long hostId) =>
        (int)sql.Prepare("SELECT count(*) FROM Checks WHERE HostId = ? AND Probe <> ''").Bind(hostId).ReadInteger()!;

    public static long? FindId(IReadTransaction sql, long hostId, string via, string probe, string name) => sql
        .Prepare("SELECT Id FROM Checks WHERE HostId = ? AND Via = ? AND Probe = ? AND Name = ?")
        .Bind(hostId).Bind(via).Bind(probe).Bind(name).ReadInteger();

    public static List<Check> Of(IReadTransaction sql, long hostId) => Checks(sql.Prepare(SelectChecks + InOrder).Bind(hostId));

    /// <summary>The host's reporting, then those of its checks that had a result in the period.</summary>
    public static List<Check> Of(IReadTransaction sql, long hostId, Period period) =>
        Checks(sql.Prepare(SelectChecks + HadResult + InOrder).Bind(hostId).Bind(period.Began).Bind(period.Ended));

    /// <summary>How many <see cref="Of(IReadTransaction, long, Period)"/> gives.</summary>
    public static int Count(IReadTransaction sql, long hostId, Period period) => (int)sql
        .Prepare("SELECT count(*) FROM Checks WHERE HostId = ?1" + HadResult)
        .Bind(hostId).Bind(period.Began).Bind(period.Ended).ReadInteger()!;

    /// <summary>The last that had begun by a time.</summary>
    public static CheckInterval? IntervalAt(IReadTransaction sql, long checkId, long time) =>
        Intervals(sql.Prepare(SelectIntervals + " AND Began <= ?2 ORDER BY Began DESC LIMIT 1").Bind(checkId).Bind(time))
            .FirstOrDefault();

    /// <summary>When other sources last took over, which an up interval marks; the least time if none did.</summary>
    public static long LastHandover(IReadTransaction sql, long reportingId, DateTimeOffset since, long now) =>
        Intervals(sql.Prepare(SelectIntervals + " AND Began BETWEEN ?2 AND ?3 + 1 AND IsUp ORDER BY Began DESC LIMIT 1")
            .Bind(reportingId).Bind(since).Bind(now)).FirstOrDefault()?.Time.Began ?? long.MinValue;

    /// <summary>The intervals from the last one that settled the check as up before <paramref name="time"/>.</summary>
    public static List<CheckInterval> IntervalsFrom(IReadTransaction sql, long checkId, long time, int results) => Intervals(
        sql.Prepare(SelectIntervals + """
         AND (Ended > ?2
            OR Began >= coalesce(
                (SELECT max(Began) FROM CheckSpells WHERE CheckId = ?1 AND Began <= ?2 AND IsUp AND Results >= ?3), 0))
        ORDER BY Began
        """).Bind(checkId).Bind(time).Bind(results));

    public static void Save(IWriteTransaction sql, long checkId, CheckInterval interval) => sql
        .Prepare("INSERT OR REPLACE INTO CheckSpells (CheckId, Began, Ended, IsUp, Results, Reason) VALUES (?, ?, ?, ?, ?, ?)")
        .Bind(checkId).Bind(interval.Time.Began).Bind(interval.Time.Ended).Bind(interval.IsUp)
        .Bind(interval.Results).Bind(interval.Reason).Execute();

    /// <param name="last">The interval at its beginning, which it must not replace.</param>
    public static void Add(IWriteTransaction sql, long checkId, CheckInterval interval, CheckInterval? last)
    {
        var began = interval.Time.Began + (last?.Time.Began == interval.Time.Began ? 1 : 0);
        Save(sql, checkId, interval with { Time = new(began, Math.Max(began, interval.Time.Ended)) });
    }

    /// <summary>Gives other dates to all that began in a period.</summary>
    public static void Move(IWriteTransaction sql, Period period, long by)
    {
        sql.Prepare("UPDATE OR IGNORE CheckSpells SET Began = Began + ?3, Ended = Ended + ?3 WHERE Began BETWEEN ?1 AND ?2")
            .Bind(period.Began).Bind(period.Ended).Bind(by).Execute();
        sql.Prepare("UPDATE Checks SET Since = Since + ?3 WHERE Since BETWEEN ?1 AND ?2")
            .Bind(period.Began).Bind(period.Ended).Bind(by).Execute();
    }

    /// <summary>Gives a check's history to the same check of another host, up to where that one's own begins.</summary>
    public static void HandOver(IWriteTransaction sql, Check check, long targetId, long now)
    {
        var id = IdOf(sql, targetId, check.Via, check.Probe, check.Name, now);
        sql.Prepare("UPDATE CheckSpells SET CheckId = ?1 WHERE CheckId = ?2 AND Ended < (SELECT Since FROM Checks WHERE Id = ?1)")
            .Bind(id).Bind(check.Id).Execute();
        sql.Prepare("UPDATE Checks SET Since = min(Since, ?) WHERE Id = ?").Bind(check.Since).Bind(id).Execute();
    }

    public static void Prune(IWriteTransaction sql, long before)
    {
        sql.Prepare("DELETE FROM CheckSpells WHERE Ended < ?").Bind(before).Execute();
        sql.Execute("DELETE FROM Checks WHERE Probe <> '' AND NOT EXISTS (SELECT 1 FROM CheckSpells WHERE CheckId = Id)");
    }

    /// <summary>Deletes the checks that had results for less than <paramref name="life"/>, and none since a time.</summary>
    public static void PruneShortLived(IWriteTransaction sql, TimeSpan life, long before, int hostHasAtLeast) => sql.Prepare("""
        DELETE FROM Checks
        WHERE Probe <> '' AND HostId IN (SELECT HostId FROM Checks WHERE Probe <> '' GROUP BY HostId HAVING count(*) >= ?3)
            AND (SELECT Ended FROM CheckSpells WHERE CheckId = Id ORDER BY Began DESC LIMIT 1)
                < min(?2, ?1 + (SELECT min(Began) FROM CheckSpells WHERE CheckId = Id))
        """).Bind((long)life.TotalMilliseconds).Bind(before).Bind(hostHasAtLeast).Execute();

    private static List<Check> Checks(SqliteStatement query) =>
        query.ReadAll<Check>(row => new(row.Integer(0), row.Text(1)!, row.Text(2)!, row.Text(3)!, row.Integer(4)));

    private static List<CheckInterval> Intervals(SqliteStatement query) => query.ReadAll<CheckInterval>(row =>
        new(new(row.Integer(0), row.Integer(1)), row.Integer(2) != 0, row.Integer(3), row.Text(4)!));
}
