using System.Text.Json;
using System.Text.Json.Serialization;
using Argus.Head.Storage;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

internal sealed record QueuedNotice(long Id, Notice Notice, int Failures, DateTimeOffset Queued);

/// <summary>What one action has yet to deliver.</summary>
/// <param name="LastError">Why its oldest notice could not be delivered; null if that has not failed.</param>
internal sealed record ActionBacklog(string Action, int Waiting, DateTimeOffset Oldest, string? LastError);

/// <summary>The notices that wait for their actions, in order and on disk.</summary>
internal sealed class Outbox(Database database, ILogger<Outbox> logger)
{
    private const int RetentionDays = 30;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } };

    /// <summary>Raised on the database's writer once a new notice is on disk.</summary>
    public event Action? Added;

    public void Add(WriteTransaction transaction, string action, Notice notice, DateTimeOffset now)
    {
        transaction.Sql.Prepare("INSERT INTO Outbox (ActionName, Queued, Failures, Notice) VALUES (?, ?, 0, ?)")
            .Bind(action).Bind(now.ToUnixTimeMilliseconds()).Bind(JsonSerializer.Serialize(notice, Json)).Execute();
        transaction.OnCommit(() => Added?.Invoke());
    }

    /// <summary>An action's oldest notices.</summary>
    public IReadOnlyList<QueuedNotice> Next(string action, int limit) => database.Read(sql =>
    {
        using var row = sql.Prepare("SELECT Id, Notice, Failures, Queued FROM Outbox WHERE ActionName = ? ORDER BY Id LIMIT ?").Bind(action).Bind(limit);
        List<QueuedNotice> queued = [];
        while (row.Step())
        {
            var notice = JsonSerializer.Deserialize<Notice>(row.Text(1)!, Json)!;
            queued.Add(new(row.Integer(0), notice, (int)row.Integer(2), DateTimeOffset.FromUnixTimeMilliseconds(row.Integer(3))));
        }

        return queued;
    });

    public IReadOnlyList<ActionBacklog> Backlog() => database.Read(sql =>
    {
        // SQLite takes the plain columns from the row that has the minimum.
        using var row = sql.Prepare("SELECT ActionName, count(*), Queued, LastError, min(Id) FROM Outbox GROUP BY ActionName");
        List<ActionBacklog> backlog = [];
        while (row.Step())
        {
            backlog.Add(new(row.Text(0)!, (int)row.Integer(1), DateTimeOffset.FromUnixTimeMilliseconds(row.Integer(2)), row.Text(3)));
        }

        return backlog;
    });

    public Task RemoveThroughAsync(string action, QueuedNotice last) => database.WriteAsync(transaction =>
        transaction.Sql.Prepare("DELETE FROM Outbox WHERE ActionName = ? AND Id <= ?").Bind(action).Bind(last.Id).Execute());

    public Task RecordFailureAsync(QueuedNotice queued, string cause) => database.WriteAsync(transaction =>
        transaction.Sql.Prepare("UPDATE Outbox SET Failures = Failures + 1, LastError = ? WHERE Id = ?").Bind(cause).Bind(queued.Id).Execute());

    public void Prune(WriteTransaction transaction, DateTimeOffset now)
    {
        var dropped = transaction.Sql.Prepare("DELETE FROM Outbox WHERE Queued < ?").Bind(now.AddDays(-RetentionDays).ToUnixTimeMilliseconds()).Execute();
        if (dropped > 0)
        {
            transaction.OnCommit(() => logger.LogError("Gave up on {Notices} after {Days} days", dropped.Counted("undelivered notice"), RetentionDays));
        }
    }
}
