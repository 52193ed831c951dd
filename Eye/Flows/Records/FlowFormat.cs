namespace Argus.Eye.Flows.Records;

internal enum FlowFormat : byte
{
    NetFlow5,
    NetFlow9,
    Ipfix,
    SFlow5,
}
