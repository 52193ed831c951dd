namespace Argus.Head.Flows.Exploring;

internal enum FlowView
{
    Top,
    Interfaces,
    Conversations,
    Denied,
    Records,
}

internal enum FlowOrder
{
    Top,
    Bottom,
}
