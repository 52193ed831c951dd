namespace Argus.Eye.Flows.Metering;

/// <summary>What tells one flow from another, as one of its packets has it.</summary>
internal struct FlowKey
{
    public FlowAddress Source;
    public FlowAddress Destination;
    public ushort SourcePort;
    public ushort DestinationPort;

    /// <summary>The protocol in the low byte, then the outer and the inner VLAN in 12 bits each.</summary>
    public uint Channel;
}
