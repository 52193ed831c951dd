using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Metering;

/// <summary>
/// The flows being metered, each at a fixed place. Memory is taken from the system only as places come into use.
/// </summary>
internal sealed unsafe class FlowCache(int capacity) : IDisposable
{
    public const int None = -1;

    private readonly int[] _free = GC.AllocateUninitializedArray<int>(capacity);
    private Biflow* _flows = (Biflow*)NativeMemory.AlignedAlloc((nuint)capacity * (nuint)sizeof(Biflow), 128);

    // Open addressing. A slot holds the hash and the place plus one, so a mismatch is found without reading the flow.
    private ulong[] _slots = new ulong[1024];
    private int _freeCount;
    private int _used;

    public int Count => _used - _freeCount;

    public bool IsFull => Count == capacity;

    public ref Biflow this[int place] => ref _flows[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchSlot(uint hash) => Prefetch.Of(ref _slots[(int)hash & (_slots.Length - 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchFlow(uint hash)
    {
        var slots = _slots;
        for (var at = (int)hash & (slots.Length - 1); slots[at] is not 0 and var slot; at = (at + 1) & (slots.Length - 1))
        {
            if (slot >> 32 == hash)
            {
                Prefetch.BothEndsOf(ref _flows[(int)slot - 1]);
                return;
            }
        }
    }

    /// <param name="side">Which end of the flow the key's source is.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(in FlowKey key, uint hash, out int side)
    {
        var slots = _slots;
        for (var at = (int)hash & (slots.Length - 1); slots[at] is not 0 and var slot; at = (at + 1) & (slots.Length - 1))
        {
            if (slot >> 32 == hash)
            {
                // Found without a branch, which would be guessed wrong for every other packet.
                ref var flow = ref _flows[(int)slot - 1];
                side = flow.Ends[0].Is(key.Source, key.SourcePort) ? 0 : 1;
                if (flow.Ends[side].Is(key.Source, key.SourcePort) && flow.Ends[1 - side].Is(key.Destination, key.DestinationPort)
                    && flow.Channel == key.Channel)
                {
                    return (int)slot - 1;
                }
            }
        }

        side = 0;
        return None;
    }

    /// <summary>Gives the place of a new, empty flow. The cache must not be full.</summary>
    public int Add(uint hash)
    {
        var place = _freeCount > 0 ? _free[--_freeCount] : _used++;
        _flows[place] = new() { Hash = hash };
        if (_freeCount > 0)
        {
            Prefetch.BothEndsOf(ref _flows[_free[_freeCount - 1]]);
        }

        if (Count > _slots.Length / 2)
        {
            var smaller = _slots;
            _slots = new ulong[2 * smaller.Length];
            foreach (var slot in smaller)
            {
                if (slot != 0)
                {
                    Index(slot);
                }
            }
        }

        Index((ulong)hash << 32 | (uint)(place + 1));
        return place;
    }

    public void Remove(int place)
    {
        var (slots, mask) = (_slots, _slots.Length - 1);
        var hole = (int)_flows[place].Hash & mask;
        while ((int)slots[hole] != place + 1)
        {
            hole = (hole + 1) & mask;
        }

        // Later slots move back, unless that would put them before their home.
        for (var at = (hole + 1) & mask; slots[at] is not 0 and var slot; at = (at + 1) & mask)
        {
            if (((at - (int)(slot >> 32)) & mask) >= ((at - hole) & mask))
            {
                (slots[hole], hole) = (slot, at);
            }
        }

        slots[hole] = 0;
        _free[_freeCount++] = place;
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(_flows);
        _flows = null;
    }

    private void Index(ulong slot)
    {
        var slots = _slots;
        var at = (int)(slot >> 32) & (slots.Length - 1);
        while (slots[at] != 0)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = slot;
    }
}
