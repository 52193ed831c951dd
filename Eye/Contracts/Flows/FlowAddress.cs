namespace Argus.Eye.Contracts.Flows;

/// <summary>An IP address that needs no allocation. IPv4 is held as ::ffff:a.b.c.d; the default is no address.</summary>
internal readonly record struct FlowAddress(ulong High, ulong Low)
{
    private const ulong MappedPrefix = 0xFFFF_0000_0000;

    public bool IsMissing => (High | Low) == 0;

    public bool IsV4 => High == 0 && Low >> 32 == 0xFFFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FlowAddress V4(uint address) => new(0, MappedPrefix | address);

    /// <param name="bytes">4 or 16 bytes in network order.</param>
    public static FlowAddress From(ReadOnlySpan<byte> bytes) => bytes.Length == 4
        ? V4(ReadUInt32BigEndian(bytes))
        : new(ReadUInt64BigEndian(bytes), ReadUInt64BigEndian(bytes[8..]));

    public static FlowAddress From(IPAddress address) => From(address.GetAddressBytes());

    /// <summary>
    /// Null for what is no address, and for the old forms in which <c>10.1</c> is 10.0.0.1 and <c>010</c> is 8.
    /// </summary>
    public static IPAddress? ParseIP(string text) =>
        IPAddress.TryParse(text, out var address) && !text.Contains('[') && (text.Contains(':') || address.ToString() == text)
            ? address
            : null;

    /// <summary>The network that holds this address, with the length counted in the address's own family.</summary>
    public FlowAddress Masked(int prefixLength)
    {
        var hostBits = Math.Max(0, (IsV4 ? 32 : 128) - prefixLength);
        var network = hostBits == 128 ? 0 : new UInt128(High, Low) >> hostBits << hostBits;
        return new((ulong)(network >> 64), (ulong)network);
    }

    public IPAddress ToIPAddress()
    {
        Span<byte> bytes = stackalloc byte[16];
        WriteUInt128BigEndian(bytes, new(High, Low));
        return new(IsV4 ? bytes[12..] : bytes);
    }

    public override string ToString() => ToIPAddress().ToString();
}
