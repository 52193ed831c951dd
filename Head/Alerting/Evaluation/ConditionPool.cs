using System.Runtime.CompilerServices;
using Argus.Head.Alerting.Conditions;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Runs costly conditions a few at a time, on threads of their own. Requests keep theirs while they wait.</summary>
internal sealed class ConditionPool(int threads) : IDisposable
{
    /// <summary>For each condition. A waiting report holds its place among the reports in flight.</summary>
    public const int MaxWaiting = 500;

    // The navigator stops a condition at its limit. Only a plug-in that does not touch it can go on.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(3);

    private readonly SemaphoreSlim _slots = new(threads);
    private readonly ConditionalWeakTable<ICondition, WaitQueue> _queues = [];

    /// <param name="refusal">Called before and after the wait. If it gives a result, the work is skipped.</param>
    /// <param name="waitLimit">Ends the wait for a thread, but not the work.</param>
    public async Task<ConditionResult> RunAsync(
        NamedCondition named, Func<ConditionResult> work, Func<ConditionResult?> refusal, LimitSettings limits,
        CancellationToken waitLimit)
    {
        // Each condition first waits in its own queue, so that one with many reports cannot starve the others.
        var queue = _queues.GetValue(named.Condition, _ => new(new(threads)));
        try
        {
            return Interlocked.Increment(ref queue.Length) > MaxWaiting
                ? ConditionResult.OutOfTime(named, $"more than {MaxWaiting} reports are waiting for it")
                : Refusal() ?? await WithSlotAsync(queue.Slots, async () => Refusal() ?? await WithSlotAsync(_slots, WorkAsync));
        }
        finally
        {
            Interlocked.Decrement(ref queue.Length);
        }

        ConditionResult? Refusal() => queue.Abandoned is { IsCompleted: false }
            ? ConditionResult.OutOfTime(named, "it is set aside until an earlier call of it returns")
            : refusal();

        async Task<ConditionResult> WithSlotAsync(SemaphoreSlim slots, Func<Task<ConditionResult>> then)
        {
            try
            {
                await slots.WaitAsync(waitLimit);
            }
            catch (OperationCanceledException)
            {
                return ConditionResult.OutOfTime(named, $"costly conditions left no time for it {limits.Cite(Limit.XPathWait)}");
            }

            try
            {
                return await then();
            }
            finally
            {
                slots.Release();
            }
        }

        async Task<ConditionResult> WorkAsync()
        {
            var running = OwnThread.Run(work, CancellationToken.None);
            try
            {
                return await running.WaitAsync(limits.Time(Limit.XPathTime) + Overrun, CancellationToken.None);
            }
            catch (TimeoutException)
            {
                queue.Abandoned = running;
                return ConditionResult.OutOfTime(named, $"it has not returned {limits.Cite(Limit.XPathTime)}");
            }
        }
    }

    public void Dispose() => _slots.Dispose();

    private sealed record WaitQueue(SemaphoreSlim Slots)
    {
        public int Length;

        public Task? Abandoned { get; set; }
    }
}
