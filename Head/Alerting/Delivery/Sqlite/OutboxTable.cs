using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Alerting.Delivery.Sqlite;

/// <summary>A notice is stored as the JSON text that <see cref="Outbox"/> makes of it.</summary>
internal static class OutboxTable
{
    private const string OfQueue = "ActionName = ? AND Recipient = ?";

    public static void Add(IWriteTransaction sql, string action, string notice, DateTimeOffset now) => sql
        .Prepare("INSERT INTO Outbox (ActionName, Queued, Failures, Notice) VALUES (?, ?, 0, ?)")
        .Bind(action).Bind(now).Bind(notice).Execute();

    public static List<(long Id, string Text, int Failures, DateTimeOffset Queued)> ReadOldest(
        IReadTransaction sql, QueueKey queue, int limit) => sql
        .Prepare($"SELECT Id, Notice, Failures, Queued FROM Outbox WHERE {OfQueue} ORDER BY Id LIMIT ?").Bind(queue).Bind(limit)
        .ReadAll(row => (row.Integer(0), row.Text(1) ?? "", (int)Math.Clamp(row.Integer(2), 0, 1 << 30), row.ClampedTime(3)));

    public static long NewestId(IReadTransaction sql, QueueKey queue) =>
        sql.Prepare($"SELECT max(Id) FROM Outbox WHERE {OfQueue}").Bind(queue).ReadInteger() ?? 0;

    public static List<string> Recipients(IReadTransaction sql, string action) => sql
        .Prepare("SELECT DISTINCT Recipient FROM Outbox WHERE ActionName = ? AND Recipient > ''").Bind(action)
        .ReadAll(row => row.Text(0)!);

    // SQLite takes the plain columns from the row that has the minimum.
    // A delivery to others does not show that a recipient with a queue of their own can be reached.
    public static List<ActionBacklog> ReadQueues(IReadTransaction sql) => sql.Prepare("""
        SELECT ActionName, Waiting, Queued, LastError, max(Queued, iif(Recipient = '', ifnull(LastDelivered, 0), 0))
        FROM (SELECT ActionName, Recipient, count(*) AS Waiting, Queued, LastError, min(Id) FROM Outbox GROUP BY 1, 2)
        LEFT JOIN ActionRecords USING (ActionName)
        """).ReadAll(row => new ActionBacklog(row.Text(0)!, (int)row.Integer(1), row.ClampedTime(2), row.Text(3),
            row.IsNull(3) ? null : row.ClampedTime(4)));

    public static List<(QueueKey Queue, string? Error)> QueuesOlderThan(IReadTransaction sql, DateTimeOffset time) => sql
        .Prepare("SELECT ActionName, Recipient, LastError, min(Id) FROM Outbox WHERE Queued < ? GROUP BY 1, 2").Bind(time)
        .ReadAll(row => (new QueueKey(row.Text(0)!, row.Text(1)!), row.Text(2)));

    public static void CopyTo(IWriteTransaction sql, long id, string recipient, string? error) => sql.Prepare("""
        INSERT INTO Outbox (ActionName, Recipient, Queued, Failures, LastError, Notice)
        SELECT ActionName, ?, Queued, ?, ?, Notice FROM Outbox WHERE Id = ?
        """).Bind(recipient).Bind(error is null ? 0 : 1).Bind(error).Bind(id).Execute();

    public static void AddFailure(IWriteTransaction sql, long id, string error) =>
        sql.Prepare("UPDATE Outbox SET Failures = Failures + 1, LastError = ? WHERE Id = ?").Bind(error).Bind(id).Execute();

    public static void SetErrorIfNone(IWriteTransaction sql, QueueKey queue, string? error) => sql
        .Prepare($"UPDATE Outbox SET LastError = ifnull(LastError, ?) WHERE Id = (SELECT min(Id) FROM Outbox WHERE {OfQueue})")
        .Bind(error).Bind(queue).Execute();

    public static int Delete(IWriteTransaction sql, long id) => sql.Prepare("DELETE FROM Outbox WHERE Id = ?").Bind(id).Execute();

    public static (int Count, string LastText) DeleteBefore(IWriteTransaction sql, QueueKey queue, long queued)
    {
        using var row = sql.Prepare($"DELETE FROM Outbox WHERE {OfQueue} AND Queued < ? RETURNING Notice")
            .Bind(queue).Bind(queued);
        var (count, last) = (0, "");
        while (row.Step())
        {
            (count, last) = (count + 1, row.Text(0) ?? "");
        }

        return (count, last);
    }

    private static SqliteStatement Bind(this SqliteStatement query, QueueKey queue) =>
        query.Bind(queue.Action).Bind(queue.Recipient);
}
