using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Tables;
using Argus.Head.Platform.Text;

namespace Argus.Head.Platform.Access;

internal sealed record AuditEntry(
    long Id, DateTimeOffset Time, string Actor, string? Address, string Action, string Subject, string? Detail);

/// <summary>Who changed what. It keeps the latest entries.</summary>
internal sealed class AuditLog(Database database, TimeProvider time)
{
    private const int MaxEntries = 100_000;
    private const int MaxText = 2000;

    public int Count => database.Query(tables => tables.Set<AuditRow>().Count());

    /// <param name="action">A noun and a verb, such as "host.remove".</param>
    /// <param name="subject">The name of what was changed.</param>
    /// <param name="detail">Never a secret.</param>
    public Task RecordAsync(Actor actor, string action, string subject, string? detail = null) =>
        database.WriteAsync(transaction => Record(transaction, actor, action, subject, detail));

    /// <summary>Records a change in the transaction that makes it.</summary>
    public void Record(WriteTransaction transaction, Actor actor, string action, string subject, string? detail = null)
    {
        var sql = transaction.Sql;
        sql.Prepare("INSERT INTO Audit (Time, Actor, Address, Action, Subject, Detail) VALUES (?, ?, ?, ?, ?, ?)")
            .Bind(time.GetUtcNow().ToUnixTimeMilliseconds()).Bind(actor.Name).Bind(actor.Address)
            .Bind(action).Bind(subject.Shortened(MaxText)).Bind(detail?.Shortened(MaxText)).Execute();
        sql.Prepare("DELETE FROM Audit WHERE Id <= ?").Bind(sql.LastInsertedId - MaxEntries).Execute();
    }

    public IReadOnlyList<AuditEntry> Latest(int skip, int take) => database
        .Query(tables => tables.Set<AuditRow>().OrderByDescending(row => row.Id).Skip(skip).Take(take).ToList())
        .ConvertAll(
            row =>
                new AuditEntry(row.Id, DateTimeOffset.FromUnixTimeMilliseconds(row.Time), row.Actor, row.Address, row.Action,
                    row.Subject, row.Detail));
}
