using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Storing;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

/// <summary>Joins each <c>flows --store</c> line to the one sender of batches, which starts with the first such line.</summary>
/// <param name="createSender">Null if nothing is to be stored.</param>
internal sealed class FlowStorage(string ownHost, Func<BatchSender>? createSender) : IAsyncDisposable
{
    private BatchSender? _sender;

    public void Connect(List<ProbeLine> lines)
    {
        var isRunning = _sender is not null;
        foreach (var line in lines)
        {
            if (line.Probe is FlowsProbe { Stores: true } probe && createSender is not null)
            {
                probe.StoreThrough(_sender ??= createSender(), line.Host ?? ownHost);
            }
        }

        if (!isRunning)
        {
            _sender?.Start();
        }
    }

    public ValueTask DisposeAsync() => _sender?.DisposeAsync() ?? default;
}
