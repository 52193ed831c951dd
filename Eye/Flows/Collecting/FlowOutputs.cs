using Argus.Eye.Flows.Aggregating;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Merges records by the aggregation rules, if there are any, and gives the result to every output.</summary>
internal sealed class FlowOutputs : IFlowSink
{
    private readonly IFlowSink[] _outputs;
    private readonly IFlowSink _first;

    public FlowOutputs(List<AggregationRule> rules, IFlowSink[] outputs)
    {
        _outputs = outputs;
        var all = outputs is [var only] ? only : new EverySink(outputs);
        Aggregator = rules.Count == 0 ? null : new(rules, all);
        _first = Aggregator ?? all;
    }

    public FlowAggregator? Aggregator { get; }

    public void Add(in FlowRecord flow) => _first.Add(flow);

    /// <summary>Hands on what the outputs have gathered. Merged flows go on waiting.</summary>
    public void Flush()
    {
        foreach (var output in _outputs)
        {
            (output as IFlowOutput)?.Flush();
        }
    }

    /// <summary>No record is still to come.</summary>
    public void Finish()
    {
        Aggregator?.Flush();
        Flush();
    }

    private sealed class EverySink(IFlowSink[] sinks) : IFlowSink
    {
        public void Add(in FlowRecord flow)
        {
            foreach (var sink in sinks)
            {
                sink.Add(flow);
            }
        }
    }
}
