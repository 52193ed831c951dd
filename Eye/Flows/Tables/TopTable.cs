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

internal interface IWeighed
{
    ulong Weight { get; }

    ulong Packets { get; }
}

internal interface IKeyOf<TRow, out TKey>
{
    static abstract TKey Of(in TRow row);

    /// <summary>What the key's own hash would be, from what the row has worked out already.</summary>
    static abstract uint HashOf(in TRow row, ulong seed);
}

/// <summary>
/// The heaviest keys of a stream, in fixed memory. This is Filtered Space-Saving with eviction in batches: a full table drops its
/// lighter three quarters. From then on, what a key outside the table may have is counted in a cell that it shares with others,
/// and it gets in only once that outweighs all that were dropped.
/// </summary>
internal sealed class TopTable<TKey>(int capacity, ulong? seed = null)
    where TKey : struct, ITableKey<TKey>
{
    private const int SampleSize = 64;
    private const int Cells = 16_384;

    /// <summary>
    /// How many rows before its turn an entry is asked for. The processor drops requests that come all at once.
    /// </summary>
    private const int Ahead = 8;

    private readonly KeyTable<TKey, TopCount> _table = new(capacity, seed);
    private ulong[]? _outside;
    private ulong _heaviestDropped;
    private ulong _total;

    public void Add(TKey key, ulong weight, ulong packets)
    {
        Add(key, _table.HashOf(key), weight, packets);
        _total += weight;
    }

    /// <summary>Faster than one by one, because the entries of several rows are fetched together.</summary>
    public void AddAll<TRow, TKeyOf>(Span<TRow> rows)
        where TRow : struct, IWeighed
        where TKeyOf : IKeyOf<TRow, TKey>
    {
        var lookup = new KeyTable<TKey, TopCount>.Lookup(_table);
        var (hashSeed, total) = (_table.Seed, _total);
        var prefetched = _heaviestDropped > 0 || _table.Entries.Length > capacity / 4 ? rows.Length - 2 * Ahead : 0;
        for (var index = 0; index < rows.Length; index++)
        {
            ref var row = ref rows[index];
            if (index < prefetched)
            {
                lookup.PrefetchSlot(TKeyOf.HashOf(Unsafe.Add(ref row, 2 * Ahead), hashSeed));

                // In a table that has overflowed, most keys are outside.
                var soon = TKeyOf.HashOf(Unsafe.Add(ref row, Ahead), hashSeed);
                if (_heaviestDropped > 0)
                {
                    Prefetch.Of(ref CellOf(soon));
                }
                else
                {
                    lookup.PrefetchEntry(soon);
                }
            }

            var (key, hash) = (TKeyOf.Of(row), TKeyOf.HashOf(row, hashSeed));
            ref var count = ref lookup.FindAtHome(key, hash);
            if (Unsafe.IsNullRef(ref count))
            {
                Add(key, hash, row.Weight, row.Packets);
            }
            else
            {
                Count(ref count, row.Weight, row.Packets);
            }

            total += row.Weight;
        }

        _total = total;
    }

    /// <summary>Gives the heaviest keys, and starts afresh.</summary>
    public TopList<TKey> Take(int size)
    {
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
        _outside?.AsSpan().Clear();
        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Count(ref TopCount count, ulong weight, ulong packets)
    {
        count.Flows++;
        count.Weight += weight;
        count.Packets += packets;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(TKey key, uint hash, ulong weight, ulong packets)
    {
        ref var count = ref _table.Find(key, hash);
        if (!Unsafe.IsNullRef(ref count))
        {
            Count(ref count, weight, packets);
        }
        else if (_heaviestDropped > 0 && CellOf(hash) + weight <= _heaviestDropped)
        {
            CellOf(hash) += weight;
        }
        else
        {
            Count(ref Admit(key, hash), weight, packets);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref TopCount Admit(TKey key, uint hash)
    {
        if (_table.Entries.Length == capacity)
        {
            DropLightKeys();
        }

        ref var count = ref _table.FindOrAdd(key, hash);
        count.Missed = _heaviestDropped > 0 ? CellOf(hash) : 0;
        return ref count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong CellOf(uint hash) => ref _outside![hash / (uint.MaxValue / Cells + 1)];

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
        _outside ??= new ulong[Cells];
        foreach (ref var entry in entries)
        {
            ref var cell = ref CellOf(_table.HashOf(entry.Key));
            cell = Math.Max(cell, entry.Value.UpperBound > _heaviestDropped ? 0 : entry.Value.UpperBound);
        }

        _table.KeepOnly(new Heavier(_heaviestDropped));
    }

    private readonly struct Heavier(ulong limit) : IEntryFilter<TopCount>
    {
        public bool Keeps(in TopCount count) => count.UpperBound > limit;
    }
}
