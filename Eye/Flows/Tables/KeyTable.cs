using System.Numerics;
using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Tables;

internal interface IEntryFilter<TValue>
{
    bool Keeps(in TValue value);
}

/// <summary>
/// A hash table of fixed capacity that never allocates. Entries lie side by side, found through open addressing.
/// </summary>
internal sealed class KeyTable<TKey, TValue>
    where TKey : struct, ITableKey<TKey>
    where TValue : struct
{
    // A slot holds the hash's low half and the entry's index plus one, so most mismatches are found without reading the entry.
    private const uint PlaceMask = 0xFFFF;

    private readonly uint[] _slots;
    private readonly (TKey Key, TValue Value)[] _entries;
    private int _count;

    /// <param name="seed">For tables that share their hashes.</param>
    public KeyTable(int capacity, ulong? seed = null)
    {
        Seed = seed ?? KeyHash.NewSeed();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(capacity, (int)PlaceMask);
        _slots = new uint[BitOperations.RoundUpToPowerOf2((uint)capacity * 4)];
        _entries = GC.AllocateUninitializedArray<(TKey, TValue)>(capacity);
    }

    public ulong Seed { get; }

    public Span<(TKey Key, TValue Value)> Entries => _entries.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint HashOf(TKey key) => (uint)key.Hash(Seed);

    /// <returns>A null reference if the key is not there.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue Find(TKey key, uint hash) => ref Find(key, hash, out _);

    /// <returns>The key's value, which starts as the default; a null reference if the key is new and the table full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue FindOrAdd(TKey key) => ref FindOrAdd(key, HashOf(key));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue FindOrAdd(TKey key, uint hash)
    {
        ref var found = ref Find(key, hash, out var free);
        if (!Unsafe.IsNullRef(ref found) || _count == _entries.Length)
        {
            return ref found;
        }

        ref var added = ref _entries[_count++];
        added.Key = key;
        added.Value = default;
        _slots[free] = hash << 16 | (uint)_count;
        return ref added.Value;
    }

    public void KeepOnly<TFilter>(TFilter filter)
        where TFilter : struct, IEntryFilter<TValue>
    {
        // Each entry is copied to the front, and stays there only if it is kept. A branch would often be guessed wrong.
        var (entries, kept) = (_entries, 0);
        foreach (ref var entry in Entries)
        {
            var step = filter.Keeps(entry.Value) ? 1 : 0;
            entries[kept] = entry;
            kept += step;
        }

        Clear();
        foreach (var (key, value) in entries.AsSpan(0, kept))
        {
            FindOrAdd(key) = value;
        }
    }

    public void Clear()
    {
        Array.Clear(_slots);
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref TValue Find(TKey key, uint hash, out int at)
    {
        var (slots, tag) = (_slots, hash << 16);
        for (at = HomeOf(hash); slots[at] is not 0 and var slot; at = (at + 1) & (slots.Length - 1))
        {
            if ((slot & ~PlaceMask) == tag && _entries[(slot & PlaceMask) - 1].Key.Equals(key))
            {
                return ref _entries[(slot & PlaceMask) - 1].Value;
            }
        }

        return ref Unsafe.NullRef<TValue>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(uint hash) => (int)(((ulong)hash * (uint)_slots.Length) >> 32);

    /// <summary>
    /// For a tight loop: it lives in registers, and needs no bounds checks, since a hash can only lead to a slot.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly ref struct Lookup(KeyTable<TKey, TValue> table)
    {
        private readonly ref uint _slots = ref MemoryMarshal.GetArrayDataReference(table._slots);
        private readonly ref (TKey Key, TValue Value) _entries = ref MemoryMarshal.GetArrayDataReference(table._entries);
        private readonly ulong _slotCount = (ulong)table._slots.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PrefetchSlot(uint hash) => Prefetch.Of(ref HomeOf(hash));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PrefetchEntry(uint hash)
        {
            // An empty slot gives the first entry, and takes no branch to do so.
            var place = (nint)(HomeOf(hash) & PlaceMask) - 1;
            Prefetch.BothEndsOf(ref Unsafe.Add(ref _entries, place & ~(place >> 31)));
        }

        /// <summary>A null reference unless the key is in the first slot that it could be in, as most are.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ref TValue FindAtHome(TKey key, uint hash)
        {
            var slot = HomeOf(hash);
            if (slot != 0 && (slot ^ hash << 16) <= PlaceMask)
            {
                ref var entry = ref Unsafe.Add(ref _entries, (slot & PlaceMask) - 1);
                if (entry.Key.Equals(key))
                {
                    return ref entry.Value;
                }
            }

            return ref Unsafe.NullRef<TValue>();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref uint HomeOf(uint hash) => ref Unsafe.Add(ref _slots, (nuint)(hash * _slotCount >> 32));
    }
}
