using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>
/// Folds a host's oldest chunks into the archives that outlast them, and finds the blocks that no archive holds any more. It is
/// worked out on a snapshot, so the writer only stores it.
/// </summary>
internal sealed class HostFold
{
    // These bound the memory of one step, and how long it holds the writer.
    private const int MaxSamples = 2 << 20;
    private const int MaxDeletions = 2000;

    private readonly long _hostId;
    private readonly int _revision;
    private readonly List<StoredChunk> _chunks;
    private readonly List<FoldedSeries> _series = [];
    private readonly List<BlockKey> _stale = [];

    private HostFold(long hostId, int revision, List<StoredChunk> chunks) =>
        (_hostId, _revision, _chunks) = (hostId, revision, chunks);

    /// <summary>Null if there is nothing to do.</summary>
    public static HostFold? Prepare(
        IReadTransaction sql, long hostId, SeriesHead head, HostLabels labels, RrdSettings settings, DamagedRows damage)
    {
        var host = new HostSnapshot(sql, hostId, head, damage);
        var fold = new HostFold(hostId, head.Marks.Revision, Due(host.Chunks.OldestFirst(), head, settings));
        var chunks = fold._chunks.ConvertAll(stored => stored.Chunk);
        var keys = BlockTable.Keys(sql, hostId);
        Dictionary<int, RoundRobin?> current = [];
        foreach (var number in chunks.Count + keys.Count > 0 ? labels.Numbers : [])
        {
            var replay = new SeriesReplay(host, number);
            current[number] = replay.Current;
            if (chunks.Exists(chunk => chunk.Summary.Position > replay.Folded && chunk.Has(number))
                && replay.Fold(chunks) is ({ } state, var rows))
            {
                fold._series.Add(FoldedSeries.Of(number, state, rows, replay.Current ?? state, chunks[^1].Summary.Position));
            }
        }

        // A series that is newer than the head may have blocks too, from an import or a merge.
        fold._stale.AddRange(keys.Where(key => current.TryGetValue(key.Series, out var series)
            ? series is not null && !FoldedSeries.IsHeld(key, series)
            : key.Series <= head.Marks.LastNumber).Take(MaxDeletions));
        return chunks.Count + fold._stale.Count > 0 ? fold : null;
    }

    /// <summary>It does nothing if the host's rows have changed since it was worked out.</summary>
    public void Apply(IWriteTransaction sql, SeriesHeads heads)
    {
        if (heads.Find(_hostId) is not { } head || head.Marks.Revision != _revision)
        {
            return;
        }

        _stale.ForEach(key => BlockTable.Delete(sql, key));
        FoldedSeries.Save(sql, _hostId, _series);
        _chunks.ForEach(chunk => ChunkTable.Delete(sql, chunk.Key));
        var folded = _chunks is [.., var last] ? last.Chunk.Summary.Position : head.Marks.Folded;
        heads.SaveRevised(sql, _hostId, head with { Marks = head.Marks with { Folded = folded } });
    }

    // A host that reports more than twice in a step keeps its samples for less long, so that a series has a bounded size.
    private static List<StoredChunk> Due(List<StoredChunk> chunks, SeriesHead head, RrdSettings settings)
    {
        var keep = (long)settings.KeepSamples.TotalMilliseconds;
        var excess = chunks.Sum(each => SamplesPerSeries(each.Chunk, head)) - 2 * keep / (settings.Step * 1000L);
        var (count, samples) = (0, 0L);
        while (count < chunks.Count && samples < MaxSamples && chunks[count].Chunk.Summary is var next
            && (head.Clock - next.Clock >= keep || SamplesPerSeries(chunks[count].Chunk, head) <= excess))
        {
            excess -= SamplesPerSeries(chunks[count].Chunk, head);
            (count, samples) = (count + 1, samples + next.Samples);
        }

        return chunks[..count];
    }

    // The samples of series that have since been removed must not count against those that are left.
    private static double SamplesPerSeries(Chunk chunk, SeriesHead head) =>
        Math.Min((double)chunk.Summary.Samples / Math.Max(head.SeriesCount, 1), chunk.MostOfOneSeries);
}
