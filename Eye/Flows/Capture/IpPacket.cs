namespace Argus.Eye.Flows.Capture;

/// <summary>An IPv4 or IPv6 packet, which may be cut short.</summary>
internal ref struct IpPacket
{
    public const byte Tcp = 6;
    public const byte Udp = 17;
    public const byte Sctp = 132;

    private const byte FragmentHeader = 44;
    private const byte AuthenticationHeader = 51;
    private const byte NoNextHeader = 59;

    public FlowAddress Source { get; private set; }

    public FlowAddress Destination { get; private set; }

    public byte Protocol { get; private set; }

    public byte Tos { get; private set; }

    public uint FragmentId { get; private set; }

    public int FragmentOffset { get; private set; }

    public bool MoreFragments { get; private set; }

    /// <summary>With its header, as that gives it.</summary>
    public uint Length { get; private set; }

    /// <summary>On the wire, of which <see cref="Payload"/> was captured.</summary>
    public uint PayloadLength { get; private set; }

    public readonly bool IsCutShort => PayloadLength > Payload.Length;

    public ReadOnlySpan<byte> Payload { get; private set; }

    /// <param name="missingBytes">What the snap length cut off.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<byte> bytes, out IpPacket packet, uint missingBytes = 0)
    {
        packet = default;
        return bytes.Length >= 20 && (bytes[0] >> 4) switch
        {
            4 => packet.ReadV4(bytes, missingBytes),
            6 => bytes.Length >= 40 && packet.ReadV6(bytes, missingBytes),
            _ => false,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadV4(ReadOnlySpan<byte> bytes, uint missingBytes)
    {
        var headerLength = (bytes[0] & 15) * 4;
        var fragment = ReadUInt16BigEndian(bytes[6..]);
        Tos = bytes[1];
        FragmentId = ReadUInt16BigEndian(bytes[4..]);
        FragmentOffset = (fragment & 0x1FFF) * 8;
        MoreFragments = (fragment & 0x2000) != 0;
        Protocol = bytes[9];
        Source = FlowAddress.V4(ReadUInt32BigEndian(bytes[12..]));
        Destination = FlowAddress.V4(ReadUInt32BigEndian(bytes[16..]));
        TakePayload(bytes, headerLength, ReadUInt16BigEndian(bytes[2..]), missingBytes);
        return headerLength >= 20;
    }

    private bool ReadV6(ReadOnlySpan<byte> bytes, uint missingBytes)
    {
        Tos = (byte)(ReadUInt16BigEndian(bytes) >> 4);
        Protocol = bytes[6];
        Source = FlowAddress.From(bytes[8..24]);
        Destination = FlowAddress.From(bytes[24..40]);
        var stated = ReadUInt16BigEndian(bytes[4..]);
        TakePayload(bytes, 40, stated == 0 && Protocol != NoNextHeader ? 0 : 40u + stated, missingBytes);
        while (Protocol is 0 or 43 or 60 or FragmentHeader or AuthenticationHeader && Payload.Length >= 8 && FragmentOffset == 0)
        {
            var length = Protocol switch
            {
                FragmentHeader => 8,
                AuthenticationHeader => (Payload[1] + 2) * 4,
                _ => (Payload[1] + 1) * 8,
            };
            if (Protocol == FragmentHeader)
            {
                FragmentOffset = ReadUInt16BigEndian(Payload[2..]) & ~7;
                MoreFragments = (Payload[3] & 1) != 0;
                FragmentId = ReadUInt32BigEndian(Payload[4..]);
            }

            Protocol = Payload[0];
            Payload = Payload[Math.Min(length, Payload.Length)..];
            PayloadLength -= Math.Min((uint)length, PayloadLength);
        }

        return true;
    }

    // Segmentation offload leaves the stated length at 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakePayload(ReadOnlySpan<byte> bytes, int headerLength, uint statedLength, uint missingBytes)
    {
        Length = statedLength == 0 ? (uint)bytes.Length + missingBytes : statedLength;
        PayloadLength = Length > headerLength ? Length - (uint)headerLength : 0;
        var rest = bytes[Math.Min(headerLength, bytes.Length)..];
        Payload = PayloadLength < rest.Length ? rest[..(int)PayloadLength] : rest;
    }
}
