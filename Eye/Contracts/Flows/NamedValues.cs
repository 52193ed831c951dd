namespace Argus.Eye.Contracts.Flows;

/// <summary>The named elements of one record, in a buffer that the next record reuses.</summary>
internal sealed class NamedValues
{
    private readonly byte[] _buffer = new byte[ushort.MaxValue];
    private readonly List<NamedValue> _values = [];
    private int _used;

    public IReadOnlyList<NamedValue> All => _values;

    public void Add(NamedElement element, ReadOnlySpan<byte> bytes)
    {
        var copy = _buffer.AsMemory(_used, bytes.Length);
        bytes.CopyTo(copy.Span);
        _used += bytes.Length;
        _values.Add(new(element, copy));
    }

    public void Clear()
    {
        _values.Clear();
        _used = 0;
    }
}
