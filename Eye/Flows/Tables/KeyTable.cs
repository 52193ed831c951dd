using System.Numerics;

namespace Argus.Eye.Flows.Tables;

/// <summary>
/// A hash table of fixed capacity that never allocates. Entries lie side by side, found through open addressing.
/// </summary>
internal sealed class KeyTable<TKey, TValue>
    where TKey : struct, ITableKey<TKey>
    where TValue : struct
{
    // A slot holds the hash's low half and the entry's index plus one, so most mismatches are found without reading the entry.
    private const uint PlaceMask = 0xFFFF;

    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private readonly uint[] _slots;
    private readonly (TKey Key, TValue Value)[] _entries;
    private int _count;

    public KeyTable(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(capacity, (int)PlaceMask);
        _slots = new uint[BitOperations.RoundUpToPowerOf2((uint)capacity * 4)];
        _entries = GC.AllocateUninitializedArray<(TKey, TValue)>(capacity);
    }

    public delegate bool Filter<in TState>(in TValue value, TState state);

    public Span<(TKey Key, TValue Value)> Entries => _entries.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint HashOf(TKey key) => (uint)key.Hash(_seed);

    /// <summary>
    /// Brings the slots and entries of these hashes into the processor's cache. Here their loads overlap, whereas each lookup
    /// would wait for its own.
    /// </summary>
    public void Preload(ReadOnlySpan<uint> hashes)
    {
        var (slots, entries) = (_slots, _entries);
        foreach (var hash in hashes)
        {
            Volatile.Read(ref slots[HomeOf(hash)]);
        }

        foreach (var hash in hashes)
        {
            var place = Math.Max(slots[HomeOf(hash)] & PlaceMask, 1) - 1;
            ref var first = ref Unsafe.As<(TKey, TValue), byte>(ref entries[place]);
            Volatile.Read(ref first);
            Volatile.Read(ref Unsafe.Add(ref first, Unsafe.SizeOf<(TKey, TValue)>() - 1));
        }
    }

    /// <returns>The key's value, which starts as the default; a null reference if the key is new and the table full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue FindOrAdd(TKey key) => ref FindOrAdd(key, HashOf(key));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref TValue FindOrAdd(TKey key, uint hash)
    {
        var (slots, tag) = (_slots, hash << 16);
        var at = HomeOf(hash);
        for (; slots[at] is not 0 and var slot; at = (at + 1) & (slots.Length - 1))
        {
            if ((slot & ~PlaceMask) == tag && _entries[(slot & PlaceMask) - 1].Key.Equals(key))
            {
                return ref _entries[(slot & PlaceMask) - 1].Value;
            }
        }

        if (_count == _entries.Length)
        {
            return ref Unsafe.NullRef<TValue>();
        }

        ref var added = ref _entries[_count++];
        added.Key = key;
        added.Value = default;
        slots[at] = tag | (uint)_count;
        return ref added.Value;
    }

    public void KeepOnly<TState>(TState state, Filter<TState> isKept)
    {
        var before = Entries;
        Clear();

        // An entry only ever moves towards the front, over ones that were already read.
        foreach (ref var entry in before)
        {
            if (isKept(entry.Value, state))
            {
                var (key, value) = entry;
                FindOrAdd(key) = value;
            }
        }
    }

    public void Clear()
    {
        Array.Clear(_slots);
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HomeOf(uint hash) => (int)(((ulong)hash * (uint)_slots.Length) >> 32);
}
