using System.Runtime.InteropServices;
using Argus.Eye.Flows.Capture;

namespace Argus.Eye.Flows.Metering;

/// <summary>What the meter needs to know of one packet.</summary>
internal unsafe struct Packet
{
    public FlowKey Key;
    public long Time;

    /// <summary>With the IP header.</summary>
    public uint Bytes;

    public ushort Icmp;
    public byte Tos;
    public byte TcpFlags;
    public uint Sequence;

    /// <summary>What follows the TCP or UDP header on the wire, of which <see cref="Payload"/> was captured.</summary>
    public uint PayloadLength;

    public uint Hash;

    private int _capturedLength;
    private byte* _captured;

    /// <summary>Lies in the frame, which must not move.</summary>
    public readonly ReadOnlySpan<byte> Payload => new(_captured, _capturedLength);

    /// <summary>Reads as much of the transport's header as was captured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadTransport(scoped in IpPacket ip)
    {
        var rest = ip.Payload;
        if (ip.Protocol == IpPacket.Tcp && rest.Length >= 14)
        {
            (Key.SourcePort, Key.DestinationPort) = (ReadUInt16BigEndian(rest), ReadUInt16BigEndian(rest[2..]));
            (Sequence, TcpFlags) = (ReadUInt32BigEndian(rest[4..]), rest[13]);
            TakePayload(ip, Math.Max(20, rest[12] >> 4 << 2));
        }
        else if (Ports.ArePartOf(ip.Protocol) && rest.Length >= 4)
        {
            (Key.SourcePort, Key.DestinationPort) = (ReadUInt16BigEndian(rest), ReadUInt16BigEndian(rest[2..]));
            if (ip.Protocol == IpPacket.Udp)
            {
                TakePayload(ip, 8);
            }
        }
        else if (ip.Protocol is Ports.Icmp or Ports.IcmpV6 && rest.Length >= 2)
        {
            Icmp = ReadUInt16BigEndian(rest);
            Key.SourcePort = Key.DestinationPort = RequestOf(ip.Protocol, Icmp);
        }
    }

    // An echo and its reply are one flow. Any other type and code is a flow of its own.
    private static ushort RequestOf(byte protocol, ushort typeAndCode) => (protocol, typeAndCode >> 8) switch
    {
        (Ports.Icmp, 0) => Ports.EchoRequest,
        (Ports.IcmpV6, 129) => Ports.EchoRequestV6,
        _ => typeAndCode,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakePayload(scoped in IpPacket ip, int headerLength)
    {
        PayloadLength = ip.PayloadLength > headerLength ? ip.PayloadLength - (uint)headerLength : 0;
        _capturedLength = Math.Max(0, ip.Payload.Length - headerLength);
        _captured = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(ip.Payload)) + headerLength;
    }
}
