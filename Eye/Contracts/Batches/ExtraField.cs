namespace Argus.Eye.Contracts.Batches;

/// <summary>
/// The fields that have no word in a batch. They travel as elements, which any Head takes, under names that no user can give.
/// </summary>
internal enum ExtraField
{
    Direction,
    ReverseTcpFlags,
    RoundTrip,
    Retransmissions,
    MergedFlows,
    ServerName,
    Labels,
}

internal static class ExtraFields
{
    /// <summary>In the order of <see cref="ExtraField"/>.</summary>
    public static readonly string[] Names =
    [
        "flow.direction", "flow.reverse_tcp_flags", "flow.rtt_us", "flow.retransmissions", "flow.flows", "flow.server_name",
        "flow.labels",
    ];

    public static ElementType TypeOf(ExtraField field) =>
        field < ExtraField.ServerName ? ElementType.Unsigned : ElementType.String;

    /// <summary>How many of them the flow has.</summary>
    public static int CountIn(in FlowRecord flow) =>
        (flow.Direction == ObservedAt.Unknown ? 0 : 1) + (flow.ReverseTcpFlags == 0 ? 0 : 1)
        + (flow.RoundTripMicroseconds == 0 ? 0 : 1) + (flow.Retransmissions == 0 ? 0 : 1) + (flow.MergedFlows == 0 ? 0 : 1)
        + (flow.ServerName is null ? 0 : 1) + (flow.Labels is null ? 0 : 1);
}
