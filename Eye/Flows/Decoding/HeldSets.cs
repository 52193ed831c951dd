namespace Argus.Eye.Flows.Decoding;

internal readonly record struct HeldSet(Session Session, byte[] Bytes, ExportClock Clock, long Arrived);

/// <summary>Data that came before its template, as it does after a collector's restart.</summary>
internal sealed class HeldSets(TimeSpan holdTime)
{
    private const int MaxBytesForTemplate = 1 << 20;
    private const int SetOverhead = 192;

    private readonly ExporterTable<(SessionKey, ushort), Waiting> _waiting = new(capacity: 16 << 20, share: 4 << 20, holdTime);

    public void Hold(Session session, ushort templateId, ReadOnlySpan<byte> set, ExportClock clock, long now)
    {
        var waiting = _waiting.Find(session.Exporter, KeyOf(session, templateId), now) ?? new();
        waiting.Sets.Enqueue(new(session, set.ToArray(), clock, now));
        waiting.Size += set.Length + SetOverhead;
        while (waiting.Size > MaxBytesForTemplate)
        {
            waiting.Size -= waiting.Sets.Dequeue().Bytes.Length + SetOverhead;
        }

        _waiting.Set(session.Exporter, KeyOf(session, templateId), waiting, now, waiting.Size);
    }

    /// <summary>Takes the session's own sets. If it has none, takes those of other ports that can use its template.</summary>
    public HeldSet[] Release(Session session, ushort templateId, long now, Func<HeldSet, bool>? canBorrow = null)
    {
        var key = KeyOf(session, templateId);
        return _waiting.Find(session.Exporter, key, now) is { } waiting ? Release(session, key, waiting, now, canBorrow) : [];
    }

    // In NetFlow v9 the template may come from any port.
    private static (SessionKey, ushort) KeyOf(Session session, ushort templateId) =>
        (session.Siblings is null ? session.Key : session.Key with { Port = 0 }, templateId);

    private HeldSet[] Release(
        Session session, (SessionKey, ushort) key, Waiting waiting, long now, Func<HeldSet, bool>? canBorrow)
    {
        var fresh = waiting.Sets.Where(set => now - set.Arrived <= holdTime.TotalMilliseconds).ToList();
        var hasOwn = fresh.Exists(set => set.Session.Key == session.Key);
        var isTaken = fresh.ToLookup(set => hasOwn ? set.Session.Key == session.Key : canBorrow?.Invoke(set) == true);
        _waiting.Remove(session.Exporter, key);
        if (isTaken.Contains(false))
        {
            var rest = new Waiting { Sets = new(isTaken[false]) };
            rest.Size = rest.Sets.Sum(set => set.Bytes.Length + SetOverhead);
            _waiting.Set(session.Exporter, key, rest, now, rest.Size);
        }

        return [.. isTaken[true]];
    }

    private sealed class Waiting
    {
        public Queue<HeldSet> Sets { get; init; } = new();

        public int Size { get; set; }
    }
}
