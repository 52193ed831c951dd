using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Events.Sqlite;

internal static class EventTable
{
    private const string Columns =
        "Probe, EventId, Time, Severity, Key, Text, Id, (SELECT Name FROM Hosts WHERE Hosts.Id = HostId), Arrival";

    private const string Filter = """
        Time >= coalesce(?2 * 1000, -9e18) AND Time < coalesce((?3 + 1) * 1000, 9e18) AND (?4 IS NULL OR Severity = ?4)
        AND (?5 IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(?5) AS word WHERE instr(lower(concat_ws(' ',
            (SELECT Name FROM Hosts WHERE Hosts.Id = HostId), Probe, Events.Key, Text)), lower(word.value)) = 0))
        """;

    public static int Count(IReadTransaction sql, EventSearch search) =>
        (int)Bind(sql.Prepare($"SELECT count(*) FROM Events WHERE {Where(search)}"), search).ReadInteger()!;

    public static List<StoredEvent> Find(IReadTransaction sql, EventSearch search, int skip, int take)
    {
        var (where, order) = search.ByArrival
            ? (Where(search).Replace("Time ", "+Time "), "Id DESC")
            : (Where(search), OrderOf(search.Sort));
        return Bind(sql.Prepare($"SELECT {Columns} FROM Events WHERE {where} ORDER BY {order} LIMIT ?6 OFFSET ?7"), search)
            .Bind(take).Bind(skip).ReadAll(row => new StoredEvent(row.Integer(6), row.Text(7)!, row.Time(8),
                new(row.Text(0)!, row.Text(1)!, row.Time(2), (EventSeverity)row.Integer(3), row.Text(4)!, row.Text(5)!)));
    }

    public static bool Has(IReadTransaction sql, long hostId, ReportEvent reported) => sql
        .Prepare("SELECT 1 FROM Events WHERE HostId = ? AND Probe = ? AND EventId = ?")
        .Bind(hostId).Bind(reported.Probe).Bind(reported.Id).ReadInteger() is not null;

    public static long Count(IReadTransaction sql, long hostId, EventSeverity severity, long from, long to) => sql
        .Prepare("SELECT count(*) FROM Events WHERE HostId = ? AND Time >= ? AND Time < ? AND Severity = ?")
        .Bind(hostId).Bind(from).Bind(to).Bind((long)severity).ReadInteger() ?? 0;

    public static bool Insert(IWriteTransaction sql, long hostId, ReportEvent reported, DateTimeOffset arrival) => sql.Prepare("""
        INSERT OR IGNORE INTO Events (HostId, Probe, EventId, Time, Arrival, Severity, Key, Text) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
        """).Bind(hostId).Bind(reported.Probe).Bind(reported.Id).Bind(reported.Time).Bind(arrival)
        .Bind((long)reported.Severity).Bind(reported.Key).Bind(reported.Text).Execute() > 0;

    public static void Move(IWriteTransaction sql, long fromHostId, long toHostId) =>
        sql.Prepare("UPDATE OR IGNORE Events SET HostId = ? WHERE HostId = ?").Bind(toHostId).Bind(fromHostId).Execute();

    public static List<long> HostIds(IReadTransaction sql) => Ids(sql.Prepare("SELECT DISTINCT HostId FROM Events"));

    public static List<long> IdsOverLimit(IReadTransaction sql, long hostId, int limit) =>
        Ids(sql.Prepare("SELECT Id FROM Events WHERE HostId = ? ORDER BY Id DESC LIMIT -1 OFFSET ?").Bind(hostId).Bind(limit));

    public static List<long> IdsOverLimit(IReadTransaction sql, int limit) =>
        Ids(sql.Prepare("SELECT Id FROM Events ORDER BY Id LIMIT max(0, (SELECT count(*) FROM Events) - ?)").Bind(limit));

    public static List<long> IdsBefore(IReadTransaction sql, DateTimeOffset arrival) =>
        Ids(sql.Prepare("SELECT Id FROM Events WHERE Arrival < ?").Bind(arrival));

    public static void Delete(IWriteTransaction sql, long[] ids) =>
        sql.Prepare("DELETE FROM Events WHERE Id IN (SELECT value FROM json_each(?))").BindJson(ids).Execute();

    private static string OrderOf(Sorting<EventColumn>? sort)
    {
        var (natural, order) = ($"COLLATE {SqliteSession.NaturalCollation}", sort?.Order ?? SortOrder.Desc);
        return sort?.By switch
        {
            EventColumn.Severity => $"Severity {order}, Time DESC, Id DESC",
            EventColumn.Host => $"(SELECT Name FROM Hosts WHERE Hosts.Id = HostId) {natural} {order}, Time DESC, Id DESC",
            EventColumn.Probe => $"Probe {natural} {order}, Time DESC, Id DESC",
            EventColumn.What => $"Text {natural} {order}, Time DESC, Id DESC",
            _ => $"Time {order}, Id {order}",
        };
    }

    private static List<long> Ids(SqliteStatement query) => query.ReadAll(row => row.Integer(0));

    // Written out for each case, so that SQLite can use the host's index.
    private static string Where(EventSearch search) => search.HostIds switch
    {
        null => $"?1 IS NULL AND {Filter}",
        [_] => $"HostId = ?1 ->> 0 AND {Filter}",
        _ => $"HostId IN (SELECT value FROM json_each(?1)) AND {Filter}",
    };

    private static SqliteStatement Bind(SqliteStatement query, EventSearch search) =>
        query.BindJson(search.HostIds).Bind(search.From).Bind(search.To).Bind((long?)search.Severity).BindJson(search.Words);
}
