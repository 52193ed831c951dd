namespace Argus.Eye.Flows.Decoding;

/// <summary>Reads sFlow's encoding. Past the end it gives zeros and sets <see cref="Failed"/>.</summary>
internal ref struct XdrReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public bool Failed { get; private set; }

    public uint Number() => Take(4) is { Length: 4 } word ? ReadUInt32BigEndian(word) : 0;

    public ReadOnlySpan<byte> Opaque() => Take(Number());

    public FlowAddress Address(uint length) => Take(length) is { IsEmpty: false } address ? FlowAddress.From(address) : default;

    public FlowAddress TypedAddress() => Address(Number() switch { 0 => 0, 1 => 4, 2 => 16, _ => uint.MaxValue });

    public ReadOnlySpan<byte> Take(long length)
    {
        if (length > _rest.Length)
        {
            Failed = true;
            _rest = [];
            return [];
        }

        var taken = _rest[..(int)length];
        _rest = _rest[Math.Min(_rest.Length, (taken.Length + 3) & ~3)..];
        return taken;
    }
}
