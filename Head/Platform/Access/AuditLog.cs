using Argus.Head.Platform.Access.Sqlite;

namespace Argus.Head.Platform.Access;

/// <param name="Words">Each must occur somewhere in the entry.</param>
/// <param name="Period">In Unix seconds, with both ends.</param>
internal sealed record AuditSearch(IReadOnlyList<string>? Words = null, (long? From, long? To) Period = default);

internal sealed record AuditEntry(
    long Id, DateTimeOffset Time, string Actor, string? Address, string Action, string Subject, string? Detail);

internal enum AuditColumn
{
    Time,
    Actor,
    Address,
    Action,
    Subject,
    Detail,
}

/// <summary>Who changed what. It keeps the latest entries.</summary>
internal sealed class AuditLog(Database database, TimeProvider time)
{
    private const int MaxEntries = 100_000;
    private const int MaxText = 2000;

    public int Count(AuditSearch? search = null) => database.Read(sql => AuditTable.Count(sql, search ?? new()));

    /// <param name="action">A noun and a verb, such as "host.remove".</param>
    /// <param name="detail">Never a secret.</param>
    public Task RecordAsync(Actor actor, string action, string subject, string? detail = null) =>
        database.WriteAsync(transaction => Record(transaction, actor, action, subject, detail));

    /// <summary>Records a change in the transaction that makes it.</summary>
    public void Record(IWriteTransaction transaction, Actor actor, string action, string subject, string? detail = null)
    {
        (subject, detail) = (subject.Shortened(MaxText), detail?.Shortened(MaxText));
        AuditTable.Add(transaction, new(Id: 0, time.GetUtcNow(), actor.Name, actor.Address, action, subject, detail), MaxEntries);
    }

    public IReadOnlyList<AuditEntry> Latest(int skip, int take) => Find(new(), null, skip, take);

    public IReadOnlyList<AuditEntry> Find(AuditSearch search, Sorting<AuditColumn>? sort, int skip, int take) =>
        database.Read(sql => AuditTable.Find(sql, search, sort, skip, take));
}
