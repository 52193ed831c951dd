using System.Collections.Concurrent;
using Argus.Head.Alerting.Silences.Sqlite;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Silences;

/// <summary>
/// The silences, in memory for any thread to read. Only the database's writer changes them, together with the audit log.
/// </summary>
internal sealed class SilenceStore(
    Database database, RunningConfig config, AuditLog audit, RetentionClock clock, TimeProvider time,
    ILogger<SilenceStore> logger)
{
    private const int MaxSilences = 1000;

    private readonly ConcurrentDictionary<long, long> _begunAt = [];
    private volatile IReadOnlyList<Silence> _all = database.Read(sql => SilenceTable.ReadAll(sql, logger));
    private volatile Snapshot? _latest;

    /// <summary>Those that are not over, each with its running or next window, the earliest first.</summary>
    public IReadOnlyList<(Silence Silence, SilenceWindow Next)> Planned(DateTimeOffset now) => Plan(_all, now);

    /// <summary>It is worked out anew only when one begins or ends.</summary>
    public IReadOnlyList<Silence> InForce(DateTimeOffset now)
    {
        var (all, latest) = (_all, _latest);
        if (latest is null || latest.All != all || now < latest.From || now >= latest.Until)
        {
            var planned = Plan(all, now);
            var until = planned.Select(each => each.Next.Start > now ? each.Next.Start : each.Next.End)
                .Append(DateTimeOffset.MaxValue).Min();
            _latest = latest = new(
                all, now, until, [.. planned.Where(each => each.Next.Start <= now).Select(each => each.Silence)]);
        }

        return latest.InForce;
    }

    public async Task<Silence> AddAsync(Actor actor, SilenceRequest request)
    {
        var now = DateTimeOffset.FromUnixTimeSeconds(time.GetUtcNow().ToUnixTimeSeconds());
        var silence = request.ToSilence(config.Get<TriggerSettings>(), now) with { By = actor.Name };
        return await database.WriteAsync(transaction =>
        {
            Delete(transaction, [.. _all.Where(each => each.End <= clock.Now)]);
            if (_all.Count >= MaxSilences)
            {
                return null;
            }

            var saved = SilenceTable.Insert(transaction, silence);
            if (saved.Recurrence is null && saved.Start <= now)
            {
                _begunAt[saved.Id] = time.GetTimestamp();
                transaction.OnRollback(() => _begunAt.TryRemove(saved.Id, out _));
            }

            Set(transaction, [.. _all, saved]);
            audit.Record(transaction, actor, "silence.add", saved.Subject, Detail(saved));
            return saved;
        }) ?? throw RequestException.Conflict(
            $"There are already {MaxSilences} silences. One can cover many hosts, by glob or tag.");
    }

    public async Task RemoveAsync(Actor actor, long id) => _ = await database.WriteAsync(transaction =>
    {
        var silence = _all.FirstOrDefault(each => each.Id == id);
        if (silence is not null)
        {
            Delete(transaction, [silence]);
            audit.Record(transaction, actor, "silence.remove", silence.Subject, Detail(silence));
        }

        return silence;
    }) ?? throw RequestException.NotFound($"There is no silence {id}.");

    private static string Detail(Silence silence) =>
        silence.Note.Length > 0 ? $"{silence.Schedule}: {silence.Note}" : silence.Schedule;

    private List<(Silence Silence, SilenceWindow Next)> Plan(IReadOnlyList<Silence> all, DateTimeOffset now) =>
    [
        .. from stored in all
           let silence = OnClock(stored, now)
           let next = silence.Next(now)
           where next is not null
           orderby next.Start
           select (silence, next),
    ];

    // A silence that began at once goes on for its length when the clock is set back to before its start.
    private Silence OnClock(Silence silence, DateTimeOffset now) =>
        silence.Start > now && _begunAt.TryGetValue(silence.Id, out var begun) && now - time.GetElapsedTime(begun) is var start
            ? silence with { Start = start, End = start + (silence.End - silence.Start) }
            : silence;

    private void Delete(IWriteTransaction transaction, List<Silence> silences)
    {
        silences.ForEach(silence => SilenceTable.Delete(transaction, silence.Id));
        transaction.OnCommit(() => silences.ForEach(silence => _begunAt.TryRemove(silence.Id, out _)));
        Set(transaction, [.. _all.Except(silences)]);
    }

    private void Set(IWriteTransaction transaction, IReadOnlyList<Silence> silences)
    {
        var before = _all;
        _all = silences;
        transaction.OnRollback(() => _all = before);
    }

    private sealed record Snapshot(
        IReadOnlyList<Silence> All, DateTimeOffset From, DateTimeOffset Until, IReadOnlyList<Silence> InForce);
}
