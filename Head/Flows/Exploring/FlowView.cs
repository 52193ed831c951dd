namespace Argus.Head.Flows.Exploring;

internal enum FlowView
{
    Top,
    Interfaces,
    Conversations,
    Denied,
    Records,
}

/// <summary>What the value parameter ranks by.</summary>
internal enum FlowValue
{
    Bytes,
    Packets,
    Flows,
    Sources,
    Destinations,
}

internal enum FlowOrder
{
    Top,
    Bottom,
}
