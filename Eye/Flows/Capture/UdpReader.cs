namespace Argus.Eye.Flows.Capture;

/// <summary>Its payload is valid until the next datagram is read.</summary>
internal readonly record struct UdpDatagram(
    FlowAddress Source, ushort SourcePort, ushort DestinationPort, long UnixMilliseconds, ReadOnlyMemory<byte> Payload);

/// <summary>Reads the UDP datagrams of a capture. Checksums are not verified, because offloading leaves them wrong.</summary>
internal sealed class UdpReader
{
    private const int HeaderLength = 8;

    private readonly FragmentAssembler _fragments = new();
    private readonly byte[] _payload = new byte[ushort.MaxValue];

    /// <summary>Datagrams that the capture's snap length cut off.</summary>
    public long CutShort { get; private set; }

    public long MissingFragments => _fragments.Incomplete;

    /// <summary>A link type whose frames were passed over.</summary>
    public int? UnknownLinkType { get; private set; }

    /// <exception cref="InvalidDataException">The file is no capture, or is damaged from here on.</exception>
    public IEnumerable<UdpDatagram> Read(Stream capture, Action? beforeWaiting = null)
    {
        for (var file = new CaptureFile(capture, beforeWaiting); file.TryRead(out var frame);)
        {
            if (!Enum.IsDefined(frame.Link))
            {
                UnknownLinkType = (int)frame.Link;
            }
            else if (Unwrap(frame) is { } datagram)
            {
                yield return datagram;
            }
        }
    }

    private UdpDatagram? Unwrap(in Frame frame)
    {
        if (!IpPacket.TryParse(LinkLayer.Payload(frame.Link, frame.Bytes, out _), out var packet)
            || packet.Protocol != IpPacket.Udp)
        {
            return null;
        }

        if (packet.IsCutShort)
        {
            CutShort++;
            return null;
        }

        var time = frame.UnixMicroseconds / 1000;
        var udp = packet.MoreFragments || packet.FragmentOffset > 0 ? _fragments.Add(packet, time) : packet.Payload;
        if (udp.Length < HeaderLength)
        {
            return null;
        }

        var payload = udp[HeaderLength..Math.Clamp(ReadUInt16BigEndian(udp[4..]), HeaderLength, udp.Length)];
        payload.CopyTo(_payload);
        return new(packet.Source, ReadUInt16BigEndian(udp), ReadUInt16BigEndian(udp[2..]), time,
            _payload.AsMemory(0, payload.Length));
    }
}
