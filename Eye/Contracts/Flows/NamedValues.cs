namespace Argus.Eye.Contracts.Flows;

/// <summary>The named elements of one record, in a buffer that the next record reuses.</summary>
internal sealed class NamedValues
{
    private readonly List<NamedValue> _values = [];
    private byte[] _buffer = [];
    private int _used;

    public IReadOnlyList<NamedValue> All => _values;

    public void Add(NamedElement element, ReadOnlySpan<byte> bytes)
    {
        // Earlier values stay in the buffer that they are in.
        if (bytes.Length > _buffer.Length - _used)
        {
            (_buffer, _used) = (new byte[2 * (_buffer.Length + bytes.Length)], 0);
        }

        var copy = _buffer.AsMemory(_used, bytes.Length);
        bytes.CopyTo(copy.Span);
        _used += bytes.Length;
        _values.Add(new(element, copy));
    }

    /// <summary>For a record that is kept beyond the call that gave it.</summary>
    public NamedValues Copy()
    {
        var copy = new NamedValues();
        _values.ForEach(value => copy.Add(value.Element, value.Bytes.Span));
        return copy;
    }

    public void Clear()
    {
        _values.Clear();
        _used = 0;
    }
}
