using System.Collections.Concurrent;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Rows kept in memory. The database's writer sees its own changes at once, and other threads once they are committed.
/// </summary>
internal sealed class StagedMap<TKey, TValue>(
    IEnumerable<KeyValuePair<TKey, TValue>> stored, IEqualityComparer<TKey>? comparer = null)
    where TKey : notnull
    where TValue : class
{
    private readonly ConcurrentDictionary<TKey, TValue> _committed = new(stored, comparer);
    private readonly Dictionary<TKey, TValue?> _staged = new(comparer);
    private int _writer;

    public int Count => _committed.Count
        + (HasStaged ? _staged.Sum(entry => (entry.Value is null ? 0 : 1) - (_committed.ContainsKey(entry.Key) ? 1 : 0)) : 0);

    /// <summary>In no order.</summary>
    public IEnumerable<TValue> Values => HasStaged
        ? [.. _committed.Where(entry => !_staged.ContainsKey(entry.Key)).Select(entry => entry.Value),
            .. _staged.Values.OfType<TValue>()]
        : _committed.Select(entry => entry.Value);

    /// <summary>Those that are committed, in no order.</summary>
    public IEnumerable<TKey> Keys => _committed.Select(entry => entry.Key);

    private bool HasStaged => Environment.CurrentManagedThreadId == _writer && _staged.Count > 0;

    public TValue? Find(TKey key) =>
        HasStaged && _staged.TryGetValue(key, out var value) ? value : _committed.GetValueOrDefault(key);

    /// <param name="value">Null removes the key.</param>
    public void Set(IWriteTransaction transaction, TKey key, TValue? value)
    {
        _writer = Environment.CurrentManagedThreadId;
        var wasStaged = _staged.TryGetValue(key, out var before);
        _staged[key] = value;
        transaction.OnRollback(wasStaged ? () => _staged[key] = before : () => _staged.Remove(key));
        transaction.OnCommit(() => Publish(key));
    }

    private void Publish(TKey key)
    {
        if (!_staged.Remove(key, out var latest))
        {
            return;
        }

        if (latest is null)
        {
            _committed.TryRemove(key, out _);
        }
        else
        {
            _committed[key] = latest;
        }
    }
}
