using Argus.Eye.Flows.Capture;

namespace Argus.Eye.Flows.Decoding;

/// <summary>The records inside an sFlow flow sample.</summary>
internal static class SFlowRecords
{
    private const uint RawHeader = 1;
    private const uint Ethernet = 2;
    private const uint IPv4 = 3;
    private const uint IPv6 = 4;
    private const uint Switch = 1001;
    private const uint Router = 1002;
    private const uint Gateway = 1003;
    private const uint Nat = 1007;
    private const uint NatPorts = 1020;

    /// <summary>A raw header outranks the records that summarise the same packet, in whatever order they come.</summary>
    public static void Read(uint kind, XdrReader record, ref FlowRecord flow, ref bool hasHeader)
    {
        switch (kind)
        {
            case RawHeader when !hasHeader:
                hasHeader = true;
                ReadHeader(record, ref flow);
                break;
            case Ethernet when !hasHeader:
                flow.Bytes = record.Number();
                break;
            case IPv4 or IPv6 when flow.Source.IsMissing:
                ReadSummary(record, kind == IPv4 ? 4u : 16u, ref flow);
                break;
            case Switch when record.Number() is > 0 and < 4096 and var vlan:
                flow.Vlan = (ushort)vlan;
                break;
            case Router:
                flow.NextHop = record.TypedAddress();
                break;
            case Gateway:
                ReadGateway(record, ref flow);
                break;
            case Nat:
                (flow.NatSource, flow.NatDestination) = (record.TypedAddress(), record.TypedAddress());
                break;
            case NatPorts:
                (flow.NatSourcePort, flow.NatDestinationPort) = ((ushort)record.Number(), (ushort)record.Number());
                break;
        }
    }

    private static void ReadHeader(XdrReader record, ref FlowRecord flow)
    {
        var (protocol, frameLength, _) = (record.Number(), record.Number(), record.Number());
        var header = record.Opaque();
        uint vlans = 0;
        var bytes = protocol switch
        {
            1 => LinkLayer.Payload(LinkType.Ethernet, header, out vlans),
            11 or 12 => header,
            13 => LinkLayer.BelowMpls(header),
            _ => [],
        };
        flow.Bytes = frameLength;
        flow.Vlan = flow.Vlan == 0 ? LinkLayer.OuterVlan(vlans) : flow.Vlan;
        if (!IpPacket.TryParse(bytes, out var packet))
        {
            return;
        }

        (flow.Source, flow.Destination, flow.Protocol, flow.Tos) =
            (packet.Source, packet.Destination, packet.Protocol, packet.Tos);
        var transport = packet.FragmentOffset == 0 ? packet.Payload : [];
        if (packet.Protocol is IpPacket.Tcp or IpPacket.Udp or IpPacket.Sctp && transport.Length >= 4)
        {
            flow.SourcePort = ReadUInt16BigEndian(transport);
            flow.DestinationPort = ReadUInt16BigEndian(transport[2..]);
            flow.TcpFlags = packet.Protocol == IpPacket.Tcp && transport.Length >= 14 ? transport[13] : default;
        }
        else if (packet.Protocol is Ports.Icmp or Ports.IcmpV6 && transport.Length >= 2)
        {
            flow.Icmp = ReadUInt16BigEndian(transport);
        }
    }

    private static void ReadSummary(XdrReader record, uint addressLength, ref FlowRecord flow)
    {
        var length = record.Number();
        flow.Bytes = flow.Bytes == 0 ? length : flow.Bytes;
        flow.Protocol = (byte)record.Number();
        flow.Source = record.Address(addressLength);
        flow.Destination = record.Address(addressLength);
        flow.SourcePort = (ushort)record.Number();
        flow.DestinationPort = (ushort)record.Number();
        flow.TcpFlags = (ushort)record.Number();
        flow.Tos = (byte)record.Number();
    }

    // The destination is the last AS of the path, or the router's own when the path is empty.
    private static void ReadGateway(XdrReader record, ref FlowRecord flow)
    {
        record.TypedAddress();
        (flow.DestinationAs, flow.SourceAs, _) = (record.Number(), record.Number(), record.Number());
        for (var segments = record.Number(); segments > 0 && !record.Failed; segments--)
        {
            var (_, length) = (record.Number(), record.Number());
            if (record.Take(length * 4L) is { IsEmpty: false } path)
            {
                flow.DestinationAs = ReadUInt32BigEndian(path[^4..]);
            }
        }
    }
}
