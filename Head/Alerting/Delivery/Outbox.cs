using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Delivery.Sqlite;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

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

    /// <summary>Raised on the database's writer once a new notice is on disk.</summary>
    public event Action? Added;

    public void Add(IWriteTransaction transaction, string action, Notice notice, DateTimeOffset now)
    {
        OutboxTable.Add(transaction, action, StoredNotice.Write(notice), now);
        transaction.OnCommit(() => Added?.Invoke());
    }

    /// <summary>A queue's oldest notices. Rows that cannot be read are dropped on the way.</summary>
    public async ValueTask<IReadOnlyList<QueuedNotice>> NextAsync(QueueKey queue, int limit)
    {
        while (true)
        {
            var rows = database.Read(sql => OutboxTable.ReadOldest(sql, queue, limit))
                .ConvertAll(row => (row.Id, row.Text, Notice: StoredNotice.Parse(row.Text), row.Failures, row.Queued));
            var unreadable = rows.FindAll(row => row.Notice is null);
            if (unreadable.Count == 0)
            {
                return rows.ConvertAll(row => new QueuedNotice(row.Id, row.Notice!, row.Failures, row.Queued));
            }

            await database.WriteAsync(transaction => unreadable.ForEach(row =>
                Drop(transaction, queue.Action, row.Id, row.Text, "it is damaged in the database, and cannot be read")));
        }
    }

    /// <summary>The id of a queue's newest notice, or 0.</summary>
    public long Newest(QueueKey queue) => database.Read(sql => OutboxTable.NewestId(sql, queue));

    /// <summary>The recipients who have a queue of their own.</summary>
    public IReadOnlyList<string> Behind(string action) => database.Read(sql => OutboxTable.Recipients(sql, action));

    public IReadOnlyList<ActionBacklog> Backlog() => [.. database.Read(OutboxTable.ReadQueues)
        .GroupBy(queue => queue.Action, (_, own) => own.Aggregate((sum, queue) => sum.Plus(queue)))];

    public IReadOnlyDictionary<string, ActionRecord> Records() => database.Read(ActionRecordTable.Read);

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
                    OutboxTable.CopyTo(transaction, notice.Id, recipient, cause);
                }

                OutboxTable.Delete(transaction, notice.Id);
            }

            ActionRecordTable.AddDelivery(transaction, action, time.GetUtcNow());
        });

    public Task RecordFailureAsync(QueuedNotice queued, string cause) =>
        database.WriteAsync(transaction => OutboxTable.AddFailure(transaction, queued.Id, cause));

    public Task DropAsync(string action, QueuedNotice queued, string cause) =>
        database.WriteAsync(transaction => Drop(transaction, action, queued.Id, queued.Notice.Headline(), cause));

    public Task DropAllAsync(QueueKey queue, string cause) =>
        database.WriteAsync(transaction => DropBefore(transaction, queue, long.MaxValue, cause));

    /// <summary>Gives up on the notices that have waited too long, and forgets old drops.</summary>
    public void Prune(IWriteTransaction transaction, DateTimeOffset now)
    {
        var before = now.AddDays(-RetentionDays);
        ActionRecordTable.Prune(transaction, before);
        foreach (var (queue, error) in OutboxTable.QueuesOlderThan(transaction, before))
        {
            var cause = $"not delivered in {RetentionDays} days{(error is null ? "" : ": ")}{error}";
            DropBefore(transaction, queue, before.ToUnixTimeMilliseconds(), cause);

            // The action is still failing, though the notice that said so is gone.
            OutboxTable.SetErrorIfNone(transaction, queue, error);
        }
    }

    private void Drop(IWriteTransaction transaction, string action, long id, string notice, string cause) =>
        RecordDrops(transaction, action, OutboxTable.Delete(transaction, id), notice, cause);

    private void DropBefore(IWriteTransaction transaction, QueueKey queue, long queued, string cause)
    {
        var (count, last) = OutboxTable.DeleteBefore(transaction, queue, queued);
        RecordDrops(transaction, queue.Action, count, StoredNotice.Parse(last)?.Headline() ?? last, cause);
    }

    private void RecordDrops(IWriteTransaction transaction, string action, int count, string notice, string cause)
    {
        if (count > 0)
        {
            var last = new DroppedNotice(time.GetUtcNow(), notice.OneLine().Shortened(MaxQuoted), cause);
            var others = count > 1 ? $" and {(count - 1).Counted("other notice")}" : "";
            ActionRecordTable.AddDrops(transaction, action, count, last);
            transaction.OnCommit(() => logger.LogError(
                4007, "Action {Action} gave up on '{Notice}'{Others}: {Cause}", action, last.Notice, others, cause));
        }
    }
}
