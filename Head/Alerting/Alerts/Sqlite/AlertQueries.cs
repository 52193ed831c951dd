using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Alerting.Alerts.Sqlite;

internal static class AlertQueries
{
    private const string Filter = """
        (?1 IS NULL OR HostId IN (SELECT value FROM json_each(?1))) AND (?2 IS NULL OR TriggerName = ?2)
        AND (?3 IS NULL OR Severity = ?3)
        AND (?4 IS NULL OR Cleared IS NULL OR Cleared >= ?4 * 1000) AND (?5 IS NULL OR Since < (?5 + 1) * 1000)
        AND (?6 IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(?6) AS word WHERE instr(lower(concat_ws(' ',
            Name, TriggerName, Description, Alerts.Key, Info, RaisedInfo,
            (SELECT group_concat(atom, ' ') FROM json_tree(Acknowledgements) WHERE type = 'text'))), lower(word.value)) = 0))
        """;

    public static int Count(IReadTransaction sql, AlertSearch search) =>
        (int)Bind(sql.Prepare($"SELECT count(*) FROM {AlertTable.Joined} WHERE {Where(search)}"), search).ReadInteger()!;

    public static List<Alert> Find(IReadTransaction sql, AlertSearch search, int skip, int take)
    {
        // Open alerts come in the order in which someone on call should read them.
        var order = search.State == AlertState.Cleared
            ? "Cleared DESC, Alerts.Id DESC"
            : "Raised IS NULL, DownParent IS NOT NULL, Acknowledgements IS NOT NULL, Severity DESC, Alerts.Id DESC";
        order = search.Sort is var (by, direction) ? $"{SortKey(by)} {direction}, {order}" : order;
        return Bind(sql.Prepare($"{AlertTable.Select} WHERE {Where(search)} ORDER BY {order} LIMIT ?7 OFFSET ?8"), search)
            .Bind(take).Bind(skip).ReadAll(AlertTable.Read);
    }

    // The plus keeps SQLite on the host's index: the one on Raised would walk the whole fleet's history.
    public static List<Alert> FiringWithin(IReadTransaction sql, long hostId, long from, long to, int limit) => sql.Prepare($"""
        {AlertTable.Select}
        WHERE HostId = ? AND +Raised < (? + 1) * 1000 AND coalesce(Cleared >= ? * 1000, 1) ORDER BY +Raised DESC LIMIT ?
        """).Bind(hostId).Bind(to).Bind(from).Bind(limit).ReadAll(AlertTable.Read);

    private static string SortKey(AlertColumn column) => column switch
    {
        AlertColumn.State => "Raised IS NOT NULL",
        AlertColumn.Severity => "Severity",
        AlertColumn.Host => $"Name COLLATE {SqliteSession.NaturalCollation}",
        AlertColumn.Trigger => $"TriggerName COLLATE {SqliteSession.NaturalCollation}",
        AlertColumn.What => $"Info COLLATE {SqliteSession.NaturalCollation}",
        AlertColumn.Since => "Since",
        _ => "Cleared - Since",
    };

    private static string Where(AlertSearch search) => Filter + search.State switch
    {
        AlertState.Cleared => " AND Cleared IS NOT NULL",
        AlertState.Firing => " AND Cleared IS NULL AND Raised IS NOT NULL",
        AlertState.Pending => " AND Cleared IS NULL AND Raised IS NULL",
        _ => " AND Cleared IS NULL",
    };

    private static SqliteStatement Bind(SqliteStatement query, AlertSearch search) => query.BindJson(search.HostIds)
        .Bind(search.Trigger).Bind((long?)search.Severity).Bind(search.From).Bind(search.To).BindJson(search.Words);
}
