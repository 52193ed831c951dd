namespace Argus.Eye.Flows.Decoding;

internal readonly record struct HeldSet(byte[] Bytes, ExportClock Clock, long Arrived);

/// <summary>Data that came before its template, as it does after a collector's restart.</summary>
internal sealed class HeldSets(TimeSpan holdTime)
{
    private const int MaxBytesForTemplate = 1 << 20;
    private const int SetOverhead = 96;

    private readonly ExporterTable<(SessionKey, ushort), Waiting> _waiting = new(capacity: 16 << 20, share: 4 << 20, holdTime);

    public void Hold(Session session, ushort templateId, ReadOnlySpan<byte> set, ExportClock clock, long now)
    {
        var waiting = _waiting.Find(session.Exporter, (session.Key, templateId), now) ?? new();
        waiting.Sets.Enqueue(new(set.ToArray(), clock, now));
        waiting.Size += set.Length + SetOverhead;
        while (waiting.Size > MaxBytesForTemplate)
        {
            waiting.Size -= waiting.Sets.Dequeue().Bytes.Length + SetOverhead;
        }

        _waiting.Set(session.Exporter, (session.Key, templateId), waiting, now, waiting.Size);
    }

    public HeldSet[] Release(Session session, ushort templateId, long now)
    {
        var waiting = _waiting.Find(session.Exporter, (session.Key, templateId), now);
        _waiting.Remove(session.Exporter, (session.Key, templateId));
        return waiting is null ? [] : [.. waiting.Sets.Where(set => now - set.Arrived <= holdTime.TotalMilliseconds)];
    }

    private sealed class Waiting
    {
        public Queue<HeldSet> Sets { get; } = new();

        public int Size { get; set; }
    }
}
