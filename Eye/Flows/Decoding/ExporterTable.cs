namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// Keeps state for each exporter in bounded memory. An exporter that outgrows its share loses its own least
/// recently used entries, so it cannot push out those of others. Sizes are estimates in bytes.
/// </summary>
internal sealed class ExporterTable<TKey, TValue>(int capacity, int share, TimeSpan lifetime)
    where TKey : struct, IEquatable<TKey>
{
    private const int EntryOverhead = 320;

    private readonly Dictionary<(FlowAddress, TKey), Entry> _entries = [];
    private readonly Dictionary<FlowAddress, Usage> _exporters = [];
    private readonly Usage _all = new();
    private readonly long _lifetime = (long)lifetime.TotalMilliseconds;

    public IEnumerable<(FlowAddress Exporter, TKey Key, TValue Value)> All =>
        _entries.Values.Select(entry => (entry.Exporter, entry.Key, entry.Value));

    /// <summary>Gives the default when there is no entry. Finding one renews it.</summary>
    public TValue? Find(FlowAddress exporter, TKey key, long now)
    {
        if (!_entries.TryGetValue((exporter, key), out var entry))
        {
            return default;
        }

        if (now - entry.LastUsed > _lifetime)
        {
            Remove(entry);
            return default;
        }

        if (entry.LastUsed != now)
        {
            entry.LastUsed = now;
            _all.Renew(entry.InAll);
            entry.Owner.Renew(entry.InOwner);
        }

        return entry.Value;
    }

    public void Set(FlowAddress exporter, TKey key, TValue value, long now, int size = 0)
    {
        Remove(exporter, key);
        if (!_exporters.TryGetValue(exporter, out var owner))
        {
            _exporters[exporter] = owner = new();
        }

        var entry = new Entry(exporter, key, value, size + EntryOverhead, owner) { LastUsed = now };
        _entries[(exporter, key)] = entry;
        _all.Add(entry.InAll);
        owner.Add(entry.InOwner);
        while (owner.Size > share)
        {
            Remove(owner.Oldest!);
        }

        while (_all.Oldest is { } oldest && (_all.Size > capacity || now - oldest.LastUsed > _lifetime))
        {
            Remove(oldest);
        }
    }

    public void Remove(FlowAddress exporter, TKey key)
    {
        if (_entries.TryGetValue((exporter, key), out var entry))
        {
            Remove(entry);
        }
    }

    private void Remove(Entry entry)
    {
        _entries.Remove((entry.Exporter, entry.Key));
        _all.Remove(entry.InAll);
        entry.Owner.Remove(entry.InOwner);
        if (entry.Owner.Oldest is null)
        {
            _exporters.Remove(entry.Exporter);
        }
    }

    private sealed class Entry(FlowAddress exporter, TKey key, TValue value, int size, Usage owner)
    {
        public FlowAddress Exporter => exporter;

        public TKey Key => key;

        public TValue Value => value;

        public int Size => size;

        public Usage Owner => owner;

        public long LastUsed { get; set; }

        public LinkedListNode<Entry> InAll => field ??= new(this);

        public LinkedListNode<Entry> InOwner => field ??= new(this);
    }

    private sealed class Usage
    {
        private readonly LinkedList<Entry> _oldestFirst = [];

        public long Size { get; private set; }

        public Entry? Oldest => _oldestFirst.First?.Value;

        public void Add(LinkedListNode<Entry> node)
        {
            _oldestFirst.AddLast(node);
            Size += node.Value.Size;
        }

        public void Remove(LinkedListNode<Entry> node)
        {
            _oldestFirst.Remove(node);
            Size -= node.Value.Size;
        }

        public void Renew(LinkedListNode<Entry> node)
        {
            _oldestFirst.Remove(node);
            _oldestFirst.AddLast(node);
        }
    }
}
