using System.Text.Json;
using System.Text.Json.Serialization;
using Argus.Head.Alerting.Actions;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts;

/// <summary>Names a queue in the outbox. An action has a shared one, and one for each mail recipient who is behind.</summary>
internal readonly record struct QueueKey(string Action, string Recipient = "")
{
    public bool IsShared => Recipient.Length == 0;
}

internal sealed record QueuedNotice(long Id, Notice Notice, int Failures, DateTimeOffset Queued);

/// <summary>The notices that wait for their actions, in order and on disk.</summary>
internal sealed class Outbox(Database database, TimeProvider time, ILogger<Outbox> logger)
{
    private const int RetentionDays = 30;
    private const int MaxQuoted = 500;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
        RespectNullableAnnotations = true,
    };

    /// <summary>Raised on the database's writer once a new notice is on disk.</summary>
    public event Action? Added;

    public void Add(WriteTransaction transaction, string action, Notice notice, DateTimeOffset now)
    {
        transaction.Sql.Prepare("INSERT INTO Outbox (ActionName, Queued, Failures, Notice) VALUES (?, ?, 0, ?)")
            .Bind(action).Bind(now.ToUnixTimeMilliseconds()).Bind(JsonSerializer.Serialize(notice, Json)).Execute();
        transaction.OnCommit(() => Added?.Invoke());
    }

    /// <summary>A queue's oldest notices. Rows that cannot be read are dropped on the way.</summary>
    public async ValueTask<IReadOnlyList<QueuedNotice>> NextAsync(QueueKey queue, int limit)
    {
        while (true)
        {
            var (notices, unreadable) = database.Read(sql => Read(sql, queue, limit));
            if (unreadable.Count == 0)
            {
                return notices;
            }

            await database.WriteAsync(transaction => unreadable.ForEach(row =>
                Drop(transaction, queue.Action, row.Id, row.Text, "it is damaged in the database, and cannot be read")));
        }
    }

    /// <summary>The id of a queue's newest notice, or 0.</summary>
    public long Newest(QueueKey queue) => database.Read(sql =>
    {
        using var row = sql.Prepare("SELECT max(Id) FROM Outbox WHERE ActionName = ? AND Recipient = ?")
            .Bind(queue.Action).Bind(queue.Recipient);
        return row.Step() ? row.Integer(0) : 0;
    });

    /// <summary>The recipients who have a queue of their own.</summary>
    public IReadOnlyList<string> Behind(string action) => database.Read(sql =>
    {
        using var row = sql.Prepare("SELECT DISTINCT Recipient FROM Outbox WHERE ActionName = ? AND Recipient > ''").Bind(action);
        List<string> recipients = [];
        while (row.Step())
        {
            recipients.Add(row.Text(0)!);
        }

        return recipients;
    });

    public IReadOnlyList<ActionBacklog> Backlog() => database.Read(sql =>
    {
        // SQLite takes the plain columns from the row that has the minimum.
        // What others have received says nothing of a recipient who is behind.
        using var row = sql.Prepare("""
            SELECT ActionName, Waiting, Queued, LastError, max(Queued, iif(Recipient = '', ifnull(LastDelivered, 0), 0))
            FROM (SELECT ActionName, Recipient, count(*) AS Waiting, Queued, LastError, min(Id) FROM Outbox GROUP BY 1, 2)
            LEFT JOIN ActionRecords USING (ActionName)
            """);
        List<ActionBacklog> queues = [];
        while (row.Step())
        {
            var failingSince = row.IsNull(3) ? (DateTimeOffset?)null : ActionRecords.TimeAt(row, 4);
            queues.Add(new(row.Text(0)!, (int)row.Integer(1), ActionRecords.TimeAt(row, 2), row.Text(3), failingSince));
        }

        return queues.GroupBy(queue => queue.Action, (_, own) => own.Aggregate((sum, queue) => sum.Plus(queue))).ToList();
    });

    public IReadOnlyDictionary<string, ActionRecord> Records() => database.Read(ActionRecords.Read);

    /// <summary>Removes notices, and leaves a copy for each recipient who has not had them.</summary>
    /// <param name="owed">Those recipients, each with the cause, or null if it was not tried.</param>
    public Task RecordDeliveryAsync(
        string action, IReadOnlyList<QueuedNotice> notices, IReadOnlyDictionary<string, string?> owed) =>
        database.WriteAsync(transaction =>
        {
            foreach (var notice in notices)
            {
                foreach (var (recipient, cause) in owed)
                {
                    transaction.Sql.Prepare("""
                        INSERT INTO Outbox (ActionName, Recipient, Queued, Failures, LastError, Notice)
                        SELECT ActionName, ?, Queued, ?, ?, Notice FROM Outbox WHERE Id = ?
                        """).Bind(recipient).Bind(cause is null ? 0 : 1).Bind(cause).Bind(notice.Id).Execute();
                }

                Remove(transaction, notice.Id);
            }

            ActionRecords.AddDelivery(transaction.Sql, action, time.GetUtcNow());
        });

    public Task RecordFailureAsync(QueuedNotice queued, string cause) => database.WriteAsync(transaction => transaction.Sql
        .Prepare("UPDATE Outbox SET Failures = Failures + 1, LastError = ? WHERE Id = ?").Bind(cause).Bind(queued.Id).Execute());

    public Task DropAsync(string action, QueuedNotice queued, string cause) =>
        database.WriteAsync(transaction => Drop(transaction, action, queued.Id, queued.Notice.Headline(), cause));

    public Task DropAllAsync(QueueKey queue, string cause) =>
        database.WriteAsync(transaction => DropBefore(transaction, queue, long.MaxValue, cause));

    /// <summary>Gives up on the notices that have waited too long, and forgets old drops.</summary>
    public void Prune(WriteTransaction transaction, DateTimeOffset now)
    {
        var before = now.AddDays(-RetentionDays);
        ActionRecords.Prune(transaction.Sql, before);
        List<(QueueKey Key, string? Error)> queues = [];
        using (var row = transaction.Sql
            .Prepare("SELECT ActionName, Recipient, LastError, min(Id) FROM Outbox WHERE Queued < ? GROUP BY 1, 2")
            .Bind(before.ToUnixTimeMilliseconds()))
        {
            while (row.Step())
            {
                queues.Add((new(row.Text(0)!, row.Text(1)!), row.Text(2)));
            }
        }

        foreach (var (queue, error) in queues)
        {
            var cause = $"not delivered in {RetentionDays} days{(error is null ? "" : ": ")}{error}";
            DropBefore(transaction, queue, before.ToUnixTimeMilliseconds(), cause);

            // The action is still failing, though the notice that said so is gone.
            transaction.Sql.Prepare("""
                UPDATE Outbox SET LastError = ifnull(LastError, ?)
                WHERE Id = (SELECT min(Id) FROM Outbox WHERE ActionName = ? AND Recipient = ?)
                """).Bind(error).Bind(queue.Action).Bind(queue.Recipient).Execute();
        }
    }

    private static (List<QueuedNotice>, List<(long Id, string Text)>) Read(SqliteSession sql, QueueKey queue, int limit)
    {
        using var row = sql
            .Prepare("SELECT Id, Notice, Failures, Queued FROM Outbox WHERE ActionName = ? AND Recipient = ? ORDER BY Id LIMIT ?")
            .Bind(queue.Action).Bind(queue.Recipient).Bind(limit);
        List<QueuedNotice> notices = [];
        List<(long, string)> unreadable = [];
        while (row.Step())
        {
            var text = row.Text(1) ?? "";
            if (Parse(text) is { } notice)
            {
                var failures = (int)Math.Clamp(row.Integer(2), 0, 1 << 30);
                notices.Add(new(row.Integer(0), notice, failures, ActionRecords.TimeAt(row, 3)));
            }
            else
            {
                unreadable.Add((row.Integer(0), text));
            }
        }

        return (notices, unreadable);
    }

    private static Notice? Parse(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<Notice>(json, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static int Remove(WriteTransaction transaction, long id) =>
        transaction.Sql.Prepare("DELETE FROM Outbox WHERE Id = ?").Bind(id).Execute();

    private void Drop(WriteTransaction transaction, string action, long id, string notice, string cause) =>
        RecordDrops(transaction, action, Remove(transaction, id), notice, cause);

    private void DropBefore(WriteTransaction transaction, QueueKey queue, long queued, string cause)
    {
        var (count, last) = (0, "");
        using (var row = transaction.Sql
            .Prepare("DELETE FROM Outbox WHERE ActionName = ? AND Recipient = ? AND Queued < ? RETURNING Notice")
            .Bind(queue.Action).Bind(queue.Recipient).Bind(queued))
        {
            while (row.Step())
            {
                (count, last) = (count + 1, row.Text(0) ?? "");
            }
        }

        RecordDrops(transaction, queue.Action, count, Parse(last)?.Headline() ?? last, cause);
    }

    private void RecordDrops(WriteTransaction transaction, string action, int count, string notice, string cause)
    {
        if (count > 0)
        {
            var last = new DroppedNotice(time.GetUtcNow(), notice.OneLine().Shortened(MaxQuoted), cause);
            var others = count > 1 ? $" and {(count - 1).Counted("other notice")}" : "";
            ActionRecords.AddDrops(transaction.Sql, action, count, last);
            transaction.OnCommit(() =>
                logger.LogError("Action {Action} gave up on '{Notice}'{Others}: {Cause}", action, last.Notice, others, cause));
        }
    }
}
