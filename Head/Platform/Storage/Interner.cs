namespace Argus.Head.Platform.Storage;

/// <summary>Lets equal values share one object. When it is full it starts anew, which costs only some of the sharing.</summary>
internal sealed class Interner<T>(int capacity, IEqualityComparer<T>? comparer = null)
{
    private readonly HashSet<T> _values = new(comparer);
    private readonly Lock _lock = new();

    public T Shared(T value)
    {
        lock (_lock)
        {
            if (_values.TryGetValue(value, out var shared))
            {
                return shared;
            }

            if (_values.Count >= capacity)
            {
                _values.Clear();
            }

            _values.Add(value);
            return value;
        }
    }
}
