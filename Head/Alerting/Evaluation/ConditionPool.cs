using System.Runtime.CompilerServices;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Platform.Limits;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Runs costly conditions a few at a time, on threads of their own. Requests keep theirs while they wait.</summary>
internal sealed class ConditionPool(int width) : IDisposable
{
    /// <summary>For each condition. A waiting report holds its place among the reports in flight.</summary>
    public const int MaxWaiting = 500;

    // The navigator stops a condition at its limit. Only a plug-in that does not touch it can go on.
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(3);

    private readonly SemaphoreSlim _turns = new(width);
    private readonly ConditionalWeakTable<ICondition, Line> _lines = [];

    /// <param name="refusal">Asked before and after waiting in line, for an answer that makes the work needless.</param>
    /// <param name="patience">Ends the wait for a turn, but not the work.</param>
    public async Task<ConditionResult> RunAsync(
        NamedCondition named, Func<ConditionResult> work, Func<ConditionResult?> refusal, LimitSettings limits,
        CancellationToken patience)
    {
        // Each condition first waits in its own line, so that the conditions take turns however many reports one of them has.
        var line = _lines.GetValue(named.Condition, _ => new(new(width)));
        try
        {
            return Interlocked.Increment(ref line.Length) > MaxWaiting
                ? ConditionResult.OutOfTime(named, $"more than {MaxWaiting} reports are waiting for it")
                : Refusal() ?? await InTurnAsync(line.Turns, async () => Refusal() ?? await InTurnAsync(_turns, WorkAsync));
        }
        finally
        {
            Interlocked.Decrement(ref line.Length);
        }

        ConditionResult? Refusal() => line.Abandoned is { IsCompleted: false }
            ? ConditionResult.OutOfTime(named, "it is set aside until an earlier call of it returns")
            : refusal();

        async Task<ConditionResult> InTurnAsync(SemaphoreSlim turns, Func<Task<ConditionResult>> then)
        {
            try
            {
                await turns.WaitAsync(patience);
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
                turns.Release();
            }
        }

        async Task<ConditionResult> WorkAsync()
        {
            var running = Task.Factory.StartNew(
                work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            try
            {
                return await running.WaitAsync(limits.Time(Limit.XPathTime) + Overrun, CancellationToken.None);
            }
            catch (TimeoutException)
            {
                line.Abandoned = running;
                return ConditionResult.OutOfTime(named, $"it has not returned {limits.Cite(Limit.XPathTime)}");
            }
        }
    }

    public void Dispose() => _turns.Dispose();

    private sealed record Line(SemaphoreSlim Turns)
    {
        public int Length;

        public Task? Abandoned { get; set; }
    }
}
