namespace Argus.Eye.Contracts.Flows;

internal enum FlowFormat : byte
{
    NetFlow5,
    NetFlow9,
    Ipfix,
    SFlow5,
}
