using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Hooks;

/// <summary>
/// The flows that wait for a hook's labels. They go on in order, once answered or after a short time. Not thread-safe.
/// </summary>
internal sealed class HeldFlows(IFlowSink next)
{
    public const int Capacity = 32_768;

    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private (FlowRecord Flow, TimeSpan Since, bool IsAnswered)[] _ring = new (FlowRecord, TimeSpan, bool)[256];
    private ulong _oldest = 1;
    private ulong _next = 1;

    /// <summary>Flows get the ids 1, 2, 3 and so on.</summary>
    public void Hold(in FlowRecord flow, TimeSpan now)
    {
        if (_next - _oldest == Capacity)
        {
            ReleaseOldest();
        }
        else if (_next - _oldest == (ulong)_ring.Length)
        {
            // Each flow is then in both halves, and so wherever its id leads.
            _ring = [.. _ring, .. _ring];
        }

        At(_next++) = (flow with { Elements = flow.Elements?.Copy() }, now, false);
    }

    /// <summary>False if the flow has gone on already.</summary>
    public bool TryAnswer(ulong id, FlowLabels? labels)
    {
        if (id < _oldest || id >= _next)
        {
            return false;
        }

        (At(id).Flow.Labels, At(id).IsAnswered) = (labels ?? At(id).Flow.Labels, true);
        Release(heldBefore: TimeSpan.MinValue);
        return true;
    }

    public void Release(TimeSpan heldBefore)
    {
        while (_oldest < _next && (At(_oldest).IsAnswered || At(_oldest).Since <= heldBefore))
        {
            ReleaseOldest();
        }
    }

    private ref (FlowRecord Flow, TimeSpan Since, bool IsAnswered) At(ulong id) => ref _ring[id % (ulong)_ring.Length];

    private void ReleaseOldest() => next.Add(At(_oldest++).Flow);
}
