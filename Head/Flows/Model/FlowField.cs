namespace Argus.Head.Flows.Model;

/// <summary>What flows can be filtered or grouped by. In the reverse direction of a biflow the two ends change places.</summary>
internal enum FlowField
{
    // Addresses
    Source,
    Destination,
    Exporter,
    NextHop,
    NatSource,
    NatDestination,

    // Numbers
    SourcePort,
    DestinationPort,
    Protocol,
    SourceAs,
    DestinationAs,
    InInterface,
    OutInterface,
    Event,
    TcpFlags,
    Tos,
    Vlan,
    IcmpType,
    IcmpCode,
    Direction,
    Bytes,
    Packets,
    DurationMilliseconds,

    // Texts
    SourceCountry,
    DestinationCountry,
    Application,
    Collector,
    IngressAcl,
    EgressAcl,
    User,
    ServerName,
    Labels,
}

/// <summary>A field to group by. Addresses are cut to a prefix, counted in their own family.</summary>
/// <param name="Label">Which one of <see cref="FlowField.Labels"/>.</param>
internal sealed record FlowKey(FlowField Field, int V4Prefix = 32, int V6Prefix = 128, string? Label = null);
