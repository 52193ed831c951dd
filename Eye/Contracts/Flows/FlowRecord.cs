namespace Argus.Eye.Contracts.Flows;

/// <summary>The values of the IPFIX element firewallEvent.</summary>
internal enum FirewallEvent : byte
{
    None,
    Created,
    TornDown,
    Denied,
    Alert,
    Updated,
}

/// <summary>One flow, whatever format it came in. Counters are as exported; what was not exported is 0 or null.</summary>
internal struct FlowRecord
{
    public FlowAddress Exporter { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long Start { get; set; }

    /// <summary>Unix milliseconds.</summary>
    public long End { get; set; }

    public FlowAddress Source { get; set; }

    public FlowAddress Destination { get; set; }

    public ushort SourcePort { get; set; }

    public ushort DestinationPort { get; set; }

    public byte Protocol { get; set; }

    public ulong Bytes { get; set; }

    public ulong Packets { get; set; }

    public ulong ReverseBytes { get; set; }

    public ulong ReversePackets { get; set; }

    /// <summary>N, for one packet in N; 1 without sampling.</summary>
    public double Sampling { get; set; }

    /// <summary>Other records carry the same traffic, so totals leave out this one's counters.</summary>
    public bool IsRepeat { get; set; }

    public ObservedAt Direction { get; set; }

    public Twin Twin { get; set; }

    public uint InInterface { get; set; }

    public uint OutInterface { get; set; }

    public uint SourceAs { get; set; }

    public uint DestinationAs { get; set; }

    public string? Application { get; set; }

    public FirewallEvent Event { get; set; }

    /// <summary>The firewall's reason for the event, such as 1001 for an ingress ACL.</summary>
    public uint EventDetail { get; set; }

    public ulong ConnectionId { get; set; }

    public FlowFormat Format { get; set; }

    /// <summary>The observation domain, source id, engine or sub-agent.</summary>
    public uint Domain { get; set; }

    public ushort TcpFlags { get; set; }

    public byte Tos { get; set; }

    /// <summary>The type times 256, plus the code.</summary>
    public ushort Icmp { get; set; }

    public ushort Vlan { get; set; }

    public FlowAddress NextHop { get; set; }

    public FlowAddress NatSource { get; set; }

    public FlowAddress NatDestination { get; set; }

    public ushort NatSourcePort { get; set; }

    public ushort NatDestinationPort { get; set; }

    public AclId IngressAcl { get; set; }

    public AclId EgressAcl { get; set; }

    public string? User { get; set; }

    public ApplicationTag ApplicationId { get; set; }

    /// <summary>The elements that the user named. Reused for the next record.</summary>
    public NamedValues? Elements { get; set; }
}
