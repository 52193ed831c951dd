using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts.Sqlite;

/// <summary>The last clears of hosts that have been removed.</summary>
internal static class FinalClearTable
{
    private const string Columns = "Via, TriggerName, Description, Key, Info, Severity, Since, Cleared";

    public static List<(Notice Notice, bool InSilence)> ReadAll(IReadTransaction sql) =>
        sql.Prepare($"SELECT {Columns}, Id, Host, InSilence FROM FinalClears").ReadAll(row => (Read(row), row.Integer(10) != 0));

    public static void CopyFromAlerts(IWriteTransaction sql, long hostId, DateTimeOffset clearedSince, int keepAtMost)
    {
        sql.Prepare($"""
            INSERT OR REPLACE INTO FinalClears (Id, Host, InSilence, {Columns})
            SELECT Alerts.Id, Name, ClearedInSilence, {Columns} FROM {AlertTable.Joined} WHERE HostId = ? AND +Cleared >= ?
            """).Bind(hostId).Bind(clearedSince).Execute();
        sql.Prepare("DELETE FROM FinalClears WHERE Id IN (SELECT Id FROM FinalClears ORDER BY Cleared DESC LIMIT -1 OFFSET ?)")
            .Bind(keepAtMost).Execute();
    }

    public static void Prune(IWriteTransaction sql, DateTimeOffset clearedBefore) =>
        sql.Prepare("DELETE FROM FinalClears WHERE Cleared < ?").Bind(clearedBefore).Execute();

    private static Notice Read(SqliteStatement row) => new()
    {
        Kind = NoticeKind.Cleared,
        Via = row.Text(0)!,
        Trigger = row.Text(1)!,
        Description = row.Text(2)!,
        Key = row.Text(3)!,
        Info = row.Text(4)!,
        Severity = (Severity)row.Integer(5),
        Since = row.Time(6),
        Time = row.Time(7),
        AlertId = row.Integer(8),
        Host = row.Text(9)!,
    };
}
