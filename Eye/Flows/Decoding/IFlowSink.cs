namespace Argus.Eye.Flows.Decoding;

internal interface IFlowSink
{
    /// <param name="flow">Valid only during the call, because the decoder reuses its buffers.</param>
    void Add(in FlowRecord flow);
}
