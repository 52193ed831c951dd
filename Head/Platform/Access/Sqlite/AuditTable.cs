using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class AuditTable
{
    private const string Filter = """
        Time / 1000 BETWEEN ?2 AND ?3 AND (?1 IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(?1) AS word
            WHERE instr(lower(concat_ws(' ', Actor, Address, Action, Subject, Detail)), lower(word.value)) = 0))
        """;

    public static int Count(IReadTransaction sql, AuditSearch search) =>
        (int)Bound(sql.Prepare($"SELECT count(*) FROM Audit WHERE {Filter}"), search).ReadInteger()!;

    public static long LastId(IReadTransaction sql) => sql.Prepare("SELECT max(Id) FROM Audit").ReadInteger() ?? 0;

    public static List<AuditEntry> Find(
        IReadTransaction sql, AuditSearch search, Sorting<AuditColumn>? sort, int skip, int take)
    {
        var order = sort switch
        {
            null => "Id DESC",
            { By: AuditColumn.Time } => $"Id {sort.Order}",
            _ => $"nullif({sort.By}, '') COLLATE {SqliteSession.NaturalCollation} {sort.Order} NULLS LAST, Id DESC",
        };
        return Bound(sql.Prepare($"""
            SELECT Id, Time, Actor, Address, Action, Subject, Detail FROM Audit WHERE {Filter} ORDER BY {order} LIMIT ?4 OFFSET ?5
            """), search).Bind(take).Bind(skip)
            .ReadAll<AuditEntry>(row =>
                new(row.Integer(0), row.Time(1), row.Text(2)!, row.Text(3), row.Text(4)!, row.Text(5)!, row.Text(6)));
    }

    public static void Add(IWriteTransaction sql, AuditEntry entry, int keepAtMost)
    {
        sql.Prepare("INSERT INTO Audit (Time, Actor, Address, Action, Subject, Detail) VALUES (?, ?, ?, ?, ?, ?)")
            .Bind(entry.Time).Bind(entry.Actor).Bind(entry.Address).Bind(entry.Action).Bind(entry.Subject).Bind(entry.Detail)
            .Execute();
        sql.Prepare("DELETE FROM Audit WHERE Id <= ?").Bind(sql.LastInsertedId() - keepAtMost).Execute();
    }

    private static SqliteStatement Bound(SqliteStatement statement, AuditSearch search) =>
        statement.BindJson(search.Words).Bind(search.Period.From ?? 0).Bind(search.Period.To ?? long.MaxValue);
}
