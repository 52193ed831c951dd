namespace Argus.Eye.Flows.Tables;

/// <summary>
/// What is known of one key. Its true weight lies between <see cref="Weight"/> and that plus <see cref="Missed"/>.
/// </summary>
internal record struct TopCount(ulong Weight, ulong Packets, ulong Flows, ulong Missed)
{
    public readonly ulong UpperBound => Weight + Missed;
}

/// <param name="Rows">Heaviest first.</param>
/// <param name="Total">The weight of all keys, listed or not.</param>
/// <param name="IsApproximate">The table overflowed, so rows may be short and light keys missing.</param>
internal sealed record TopList<TKey>(IReadOnlyList<(TKey Key, TopCount Count)> Rows, ulong Total, bool IsApproximate);

/// <summary>
/// The heaviest keys of a stream, in fixed memory. This is the Space-Saving algorithm with eviction in batches: a full
/// table drops its lighter three quarters, and each later newcomer is taken to have missed as much as the heaviest of those.
/// </summary>
internal sealed class TopTable<TKey>(int capacity)
    where TKey : struct, ITableKey<TKey>
{
    private const int SampleSize = 64;
    private const int BatchSize = 256;

    private readonly KeyTable<TKey, TopCount> _table = new(capacity);
    private readonly (TKey Key, ulong Weight, ulong Packets)[] _waiting = new (TKey, ulong, ulong)[BatchSize];
    private int _waitingCount;
    private ulong _heaviestDropped;
    private ulong _total;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TKey key, ulong weight, ulong packets)
    {
        ref var waiting = ref _waiting[_waitingCount++];
        waiting.Key = key;
        waiting.Weight = weight;
        waiting.Packets = packets;
        if (_waitingCount == BatchSize)
        {
            CountWaiting();
        }
    }

    /// <summary>Gives the heaviest keys, and starts afresh.</summary>
    public TopList<TKey> Take(int size)
    {
        CountWaiting();
        var entries = _table.Entries;
        var heaviest = new PriorityQueue<int, ulong>(size + 1);
        for (var place = 0; place < entries.Length; place++)
        {
            if (heaviest.Count < size)
            {
                heaviest.Enqueue(place, entries[place].Value.Weight);
            }
            else
            {
                heaviest.EnqueueDequeue(place, entries[place].Value.Weight);
            }
        }

        var rows = new (TKey Key, TopCount Count)[heaviest.Count];
        for (var rank = rows.Length - 1; rank >= 0; rank--)
        {
            rows[rank] = entries[heaviest.Dequeue()];
        }

        var list = new TopList<TKey>(rows, _total, IsApproximate: _heaviestDropped > 0);
        _table.Clear();
        (_heaviestDropped, _total) = (0, 0);
        return list;
    }

    // The table is larger than the processor's nearest caches, so it is updated a batch at a time.
    private void CountWaiting()
    {
        Span<uint> hashes = stackalloc uint[_waitingCount];
        for (var index = 0; index < hashes.Length; index++)
        {
            hashes[index] = _table.HashOf(_waiting[index].Key);
        }

        _table.Preload(hashes);
        for (var index = 0; index < hashes.Length; index++)
        {
            ref var waiting = ref _waiting[index];
            ref var count = ref _table.FindOrAdd(waiting.Key, hashes[index]);
            if (Unsafe.IsNullRef(ref count))
            {
                DropLightKeys();
                count = ref _table.FindOrAdd(waiting.Key);
            }

            if (count.Flows++ == 0)
            {
                count.Missed = _heaviestDropped;
            }

            count.Weight += waiting.Weight;
            count.Packets += waiting.Packets;
            _total += waiting.Weight;
        }

        _waitingCount = 0;
    }

    private void DropLightKeys()
    {
        var entries = _table.Entries;
        Span<ulong> sample = stackalloc ulong[SampleSize];
        foreach (ref var bound in sample)
        {
            bound = entries[Random.Shared.Next(entries.Length)].Value.UpperBound;
        }

        sample.Sort();
        _heaviestDropped = Math.Max(_heaviestDropped, sample[SampleSize * 3 / 4]);
        _table.KeepOnly(_heaviestDropped, static (in count, limit) => count.UpperBound > limit);
    }
}
