namespace Argus.Head.Platform;

/// <summary>Arrays are equal if their items are.</summary>
internal sealed class SequenceComparer<T>(IEqualityComparer<T>? items = null) : IEqualityComparer<T[]>
    where T : notnull
{
    private readonly IEqualityComparer<T> _items = items ?? EqualityComparer<T>.Default;

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y, _items);

    public int GetHashCode(T[] obj) => obj.Aggregate(0, (hash, item) => HashCode.Combine(hash, _items.GetHashCode(item)));
}
