namespace Argus.Eye.Flows.Decoding;

/// <summary>Takes each record as it is decoded.</summary>
internal interface IFlowSink
{
    /// <param name="flow">Valid only during the call, because the decoder reuses its buffers.</param>
    void Add(in FlowRecord flow);
}
