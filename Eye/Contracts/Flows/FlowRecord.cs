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
    public FlowAddress Exporter;

    /// <summary>Unix milliseconds.</summary>
    public long Start;

    /// <summary>Unix milliseconds.</summary>
    public long End;

    public FlowAddress Source;

    public FlowAddress Destination;

    public ushort SourcePort;

    public ushort DestinationPort;

    public byte Protocol;

    public ulong Bytes;

    public ulong Packets;

    public ulong ReverseBytes;

    public ulong ReversePackets;

    /// <summary>N, for one packet in N; 1 without sampling.</summary>
    public double Sampling;

    /// <summary>Other records carry the same traffic, so totals leave out this one's counters.</summary>
    public bool IsRepeat;

    public ObservedAt Direction;

    public Twin Twin;

    public uint InInterface;

    public uint OutInterface;

    public uint SourceAs;

    public uint DestinationAs;

    public string? Application;

    /// <summary>The name that the client asked for, in lower case and without a port.</summary>
    public string? ServerName;

    public FirewallEvent Event;

    /// <summary>The firewall's reason for the event, such as 1001 for an ingress ACL.</summary>
    public uint EventDetail;

    public ulong ConnectionId;

    public FlowFormat Format;

    /// <summary>The observation domain, source id, engine or sub-agent.</summary>
    public uint Domain;

    /// <summary>From the source to the destination.</summary>
    public ushort TcpFlags;

    public ushort ReverseTcpFlags;

    /// <summary>From a connection's SYN to the ACK that completes its handshake.</summary>
    public uint RoundTripMicroseconds;

    /// <summary>TCP segments that were sent again, in both directions.</summary>
    public uint Retransmissions;

    /// <summary>How many records a rule merged into this one; 0 for a record as it came, which counts as 1.</summary>
    public uint MergedFlows;

    public byte Tos;

    /// <summary>The type times 256, plus the code.</summary>
    public ushort Icmp;

    public ushort Vlan;

    public FlowAddress NextHop;

    public FlowAddress NatSource;

    public FlowAddress NatDestination;

    public ushort NatSourcePort;

    public ushort NatDestinationPort;

    public AclId IngressAcl;

    public AclId EgressAcl;

    public string? User;

    public ApplicationTag ApplicationId;

    /// <summary>The elements that the user named. Reused for the next record.</summary>
    public NamedValues? Elements;

    public FlowLabels? Labels;

    /// <summary>This Eye saw the packets, so it would have seen an answer. Not stored.</summary>
    public bool IsMetered;

    /// <summary>An Eye that passed it on has scaled its counters already. Not stored.</summary>
    public bool WasSampled;

    /// <summary>A bit for each of the user's byte patterns that the meter found. Not stored.</summary>
    public uint Patterns;

    /// <summary>What one of its counters stands for, given the sampling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Scaled(ulong counter) => Sampling > 1 ? Times(counter, Sampling) : counter;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong Times(ulong counter, double sampling) => (ulong)Math.Round(counter * sampling);
}
