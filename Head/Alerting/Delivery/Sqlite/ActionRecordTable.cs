using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Alerting.Delivery.Sqlite;

/// <summary>What each action has delivered and dropped, on disk, so that a restart hides no loss.</summary>
internal static class ActionRecordTable
{
    public static Dictionary<string, ActionRecord> Read(IReadTransaction sql) => sql
        .Prepare("SELECT ActionName, LastDelivered, Dropped, DropTime, DropNotice, DropCause FROM ActionRecords")
        .ReadAll(row => (row.Text(0)!, new ActionRecord(
            row.IsNull(1) ? null : row.ClampedTime(1),
            (int)row.Integer(2),
            row.IsNull(3) ? null : new(row.ClampedTime(3), row.Text(4) ?? "", row.Text(5) ?? ""))))
        .ToDictionary();

    /// <summary>A damaged time must not make its row unreadable.</summary>
    public static DateTimeOffset ClampedTime(this SqliteStatement row, int column) => DateTimeOffset.FromUnixTimeMilliseconds(
        Math.Clamp(row.Integer(column), 0, DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));

    public static void AddDelivery(IWriteTransaction sql, string action, DateTimeOffset now) => sql.Prepare("""
        INSERT INTO ActionRecords (ActionName, LastDelivered, Dropped) VALUES (?, ?, 0)
        ON CONFLICT DO UPDATE SET LastDelivered = excluded.LastDelivered
        """).Bind(action).Bind(now).Execute();

    public static void AddDrops(IWriteTransaction sql, string action, int count, DroppedNotice last) => sql.Prepare("""
        INSERT INTO ActionRecords (ActionName, Dropped, DropTime, DropNotice, DropCause) VALUES (?, ?, ?, ?, ?)
        ON CONFLICT DO UPDATE SET Dropped = Dropped + excluded.Dropped,
            DropTime = excluded.DropTime, DropNotice = excluded.DropNotice, DropCause = excluded.DropCause
        """).Bind(action).Bind(count).Bind(last.Time).Bind(last.Notice).Bind(last.Cause).Execute();

    public static void Prune(IWriteTransaction sql, DateTimeOffset before)
    {
        sql.Prepare(
            "UPDATE ActionRecords SET Dropped = 0, DropTime = NULL, DropNotice = NULL, DropCause = NULL WHERE DropTime < ?")
            .Bind(before).Execute();
        sql.Prepare("DELETE FROM ActionRecords WHERE Dropped = 0 AND ifnull(LastDelivered, 0) < ?")
            .Bind(before).Execute();
    }
}
