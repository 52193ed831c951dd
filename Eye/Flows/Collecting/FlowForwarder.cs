using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Storing;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

internal sealed record StoreSummary(int Waiting, List<IntakeProblem> Problems, List<string> Advice);

/// <summary>What <c>--store</c> adds to the probe: it passes each record to the batcher, and reports on delivery.</summary>
internal sealed class FlowForwarder : IFlowSink, IAsyncDisposable
{
    private readonly RunningCounter[] _dropped = new RunningCounter[(int)DropCause.Refused + 1];
    private FlowBatcher? _batcher;
    private BatchSender? _sender;

    public void Connect(FlowBatcher batcher, BatchSender sender)
    {
        (_batcher, _sender) = (batcher, sender);
        batcher.Start();
    }

    public void Add(in FlowRecord flow) => _batcher?.Add(flow);

    /// <param name="kernelDrops">Datagrams and captured packets since the last report. The explorer warns of them.</param>
    public StoreSummary Summarize(ulong kernelDrops)
    {
        if (_sender is not { } sender)
        {
            return new(0, [], ["--store keeps nothing while reports are printed or go to /test."]);
        }

        sender.Drops.AddUnreported(new(0, kernelDrops));
        var summary = new StoreSummary(sender.Waiting, [],
            sender.LastError is { } error ? [$"Flows are not being stored: {SafeText.ForXml(error)}"] : []);
        AddDrops(DropCause.Overload, "store-overload",
            "they came faster than they could be spooled. Give the Eye more CPU time or a faster disk");
        AddDrops(DropCause.SpoolFull, "store-spool-full", "too many waited for the Head. See --flow-spool-size");
        AddDrops(DropCause.Refused, "store-refused", "their batch was refused or damaged. The Eye's log has the cause");
        return summary;

        void AddDrops(DropCause cause, string name, string advice)
        {
            var count = _dropped[(int)cause].ReadAt(sender.Drops.Total(cause));
            summary.Problems.Add(new(name, count));
            if (count.Recent > 0)
            {
                summary.Advice.Add($"{count.Recent} records will not be stored, because {advice}.");
            }
        }
    }

    public ValueTask DisposeAsync() => _batcher?.DisposeAsync() ?? default;
}
