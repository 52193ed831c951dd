using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>One key's bytes. The key is null for all those that found no room.</summary>
internal readonly record struct BreakdownEntry<TKey>(TKey? Key, CounterValue Bytes)
    where TKey : struct;

/// <summary>
/// Running byte totals for the first keys seen. Each becomes a series, so a key stays until it has long been idle.
/// </summary>
internal sealed class Breakdown<TKey>(int capacity)
    where TKey : struct, ITableKey<TKey>
{
    private static readonly TimeSpan LongestIdle = TimeSpan.FromDays(1);

    private readonly KeyTable<TKey, Entry> _table = new(capacity);
    private RunningCounter _others;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TKey key, ulong bytes)
    {
        ref var entry = ref _table.FindOrAdd(key);
        (Unsafe.IsNullRef(ref entry) ? ref _others : ref entry.Bytes).Add(bytes);
    }

    public List<BreakdownEntry<TKey>> Read(TimeSpan interval)
    {
        List<BreakdownEntry<TKey>> shares = [];
        foreach (ref var entry in _table.Entries)
        {
            var bytes = entry.Value.Bytes.Read();
            entry.Value.Idle = bytes.Recent > 0 ? TimeSpan.Zero : entry.Value.Idle + interval;
            shares.Add(new(entry.Key, bytes));
        }

        if (_others.Read() is { Total: > 0 } others)
        {
            shares.Add(new(null, others));
        }

        _table.KeepOnly(default(NotLongIdle));
        return shares;
    }

    private struct Entry
    {
        public RunningCounter Bytes;
        public TimeSpan Idle;
    }

    private readonly struct NotLongIdle : IEntryFilter<Entry>
    {
        public bool Keeps(in Entry entry) => entry.Idle < LongestIdle;
    }
}
