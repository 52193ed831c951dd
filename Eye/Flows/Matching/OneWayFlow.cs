using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Matching;

/// <summary>
/// One direction of a record, scaled by its sampling. A biflow makes two, so it counts as two plain records would.
/// </summary>
internal readonly ref struct OneWayFlow
{
    public readonly ref readonly FlowRecord Record;
    public readonly FlowAddress Exporter;
    public readonly FlowAddress Source;
    public readonly FlowAddress Destination;
    public readonly ulong Bytes;
    public readonly ulong Packets;
    public readonly uint InInterface;
    public readonly uint OutInterface;
    public readonly ushort SourcePort;
    public readonly ushort DestinationPort;
    public readonly ushort Icmp;
    public readonly byte Protocol;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OneWayFlow(in FlowRecord flow, bool reverse)
    {
        Record = ref flow;
        (Exporter, Protocol, Icmp) = (flow.Exporter, flow.Protocol, flow.Icmp);
        if (reverse)
        {
            (Source, SourcePort, InInterface) = (flow.Destination, flow.DestinationPort, flow.OutInterface);
            (Destination, DestinationPort, OutInterface) = (flow.Source, flow.SourcePort, flow.InInterface);
            (Bytes, Packets) = (flow.ReverseBytes, flow.ReversePackets);
        }
        else
        {
            (Source, SourcePort, InInterface) = (flow.Source, flow.SourcePort, flow.InInterface);
            (Destination, DestinationPort, OutInterface) = (flow.Destination, flow.DestinationPort, flow.OutInterface);
            (Bytes, Packets) = (flow.Bytes, flow.Packets);
        }

        if (flow.Sampling > 1)
        {
            (Bytes, Packets) = (flow.Scaled(Bytes), flow.Scaled(Packets));
        }
    }

    public bool HasPorts => Ports.ArePartOf(Protocol);

    public bool IsIcmp => Protocol is Ports.Icmp or Ports.IcmpV6;

    /// <summary>
    /// A record does not say which end is the server. Clients take high ports, so the lower one is the best guess.
    /// </summary>
    public ServiceKey Service => new(Protocol, (SourcePort, DestinationPort) switch
    {
        _ when !HasPorts => default,
        (0, _) or (_, 0) => Math.Max(SourcePort, DestinationPort),
        _ => Math.Min(SourcePort, DestinationPort),
    });
}
