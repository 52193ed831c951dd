using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Access.Sqlite;

internal static class AuditTable
{
    public static int Count(IReadTransaction sql) => (int)sql.Prepare("SELECT count(*) FROM Audit").ReadInteger()!;

    public static List<AuditEntry> ReadLatest(IReadTransaction sql, int skip, int take) => sql
        .Prepare("SELECT Id, Time, Actor, Address, Action, Subject, Detail FROM Audit ORDER BY Id DESC LIMIT ? OFFSET ?")
        .Bind(take).Bind(skip)
        .ReadAll<AuditEntry>(row =>
            new(row.Integer(0), row.Time(1), row.Text(2)!, row.Text(3), row.Text(4)!, row.Text(5)!, row.Text(6)));

    public static void Add(IWriteTransaction sql, AuditEntry entry, int keepAtMost)
    {
        sql.Prepare("INSERT INTO Audit (Time, Actor, Address, Action, Subject, Detail) VALUES (?, ?, ?, ?, ?, ?)")
            .Bind(entry.Time).Bind(entry.Actor).Bind(entry.Address).Bind(entry.Action).Bind(entry.Subject).Bind(entry.Detail)
            .Execute();
        sql.Prepare("DELETE FROM Audit WHERE Id <= ?").Bind(sql.LastInsertedId() - keepAtMost).Execute();
    }
}
