using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Matching;

/// <summary>
/// One direction of a record, scaled by its sampling. A biflow makes two, so it counts as two plain records would.
/// </summary>
/// <remarks>Only a view of the record, so that where the direction is a constant it costs nothing.</remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct OneWayFlow(in FlowRecord flow, bool reverse)
{
    public readonly ref readonly FlowRecord Record = ref flow;

    public bool IsReverse { get; } = reverse;

    public FlowAddress Exporter => Record.Exporter;

    public ref readonly FlowAddress Source => ref IsReverse ? ref Record.Destination : ref Record.Source;

    public ref readonly FlowAddress Destination => ref IsReverse ? ref Record.Source : ref Record.Destination;

    public ushort SourcePort => IsReverse ? Record.DestinationPort : Record.SourcePort;

    public ushort DestinationPort => IsReverse ? Record.SourcePort : Record.DestinationPort;

    public uint InInterface => IsReverse ? Record.OutInterface : Record.InInterface;

    public uint OutInterface => IsReverse ? Record.InInterface : Record.OutInterface;

    public ulong Bytes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Record.Scaled(IsReverse ? Record.ReverseBytes : Record.Bytes);
    }

    public ulong Packets
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Record.Scaled(IsReverse ? Record.ReversePackets : Record.Packets);
    }

    public ushort Icmp => Record.Icmp;

    public byte Protocol => Record.Protocol;

    public bool HasPorts => Ports.ArePartOf(Protocol);

    public bool IsIcmp => Protocol is Ports.Icmp or Ports.IcmpV6;

    /// <summary>
    /// A record does not say which end is the server. Clients take high ports, so the lower one is the best guess.
    /// </summary>
    public ServiceKey Service
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // Less one, a port of 0 wraps around and is never the lower. The choice is made without a branch.
            var (source, destination) = ((int)(ushort)(SourcePort - 1), (int)(ushort)(DestinationPort - 1));
            var lower = destination + ((source - destination) & (source - destination) >> 31);
            return new(Protocol, HasPorts ? (ushort)(lower + 1) : default);
        }
    }
}
