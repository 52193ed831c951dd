using System.Runtime.CompilerServices;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Evaluates triggers so that a costly condition holds up only the reports on which it is costly.</summary>
internal sealed class ConditionRunner(RunningConfig config, TimeProvider time, ILogger<ConditionRunner> logger) : IDisposable
{
    // Two pools, so that previews cannot take time from alerting.
    private readonly ConditionPool _live = new(Math.Max(Environment.ProcessorCount / 2, 1));
    private readonly ConditionPool _previews = new(Math.Max(Environment.ProcessorCount / 4, 1));
    private readonly ConditionalWeakTable<ICondition, ConditionBreaker> _breakers = [];
    private readonly long _started = time.GetTimestamp();

    public IEnumerable<string> Suspended => (
        from named in config.Get<TriggerSettings>().Triggers.Values.SelectMany(trigger => trigger.AllConditions)
        let host = _breakers.TryGetValue(named.Condition, out var breaker) ? breaker.SuspendedOn(Now) : null
        where host is not null
        select $"The condition {named.Name} keeps running out of time {config.Get<LimitSettings>().Cite(Limit.XPathTime)}. "
            + $"It is set aside, and raises and clears nothing, on {host} and any other host where it is costly.").Distinct();

    private TimeSpan Now => time.GetElapsedTime(_started);

    /// <summary>For a report that is to be stored.</summary>
    /// <param name="evaluate">Called again, with the same evaluation, if a condition was deferred.</param>
    public ValueTask<Findings> EvaluateAsync(Func<ReportEvaluation, Findings> evaluate) =>
        RunAsync(evaluate, RunLiveAsync, CancellationToken.None);

    /// <summary>For a preview, which never suspends a condition.</summary>
    /// <inheritdoc cref="EvaluateAsync" path="/param"/>
    public ValueTask<Findings> TryAsync(Func<ReportEvaluation, Findings> evaluate, CancellationToken cancellation) =>
        RunAsync(evaluate, RunPreviewAsync, cancellation);

    public void Dispose()
    {
        _live.Dispose();
        _previews.Dispose();
    }

    private static ConditionResult Check(NamedCondition named, Report report, LimitSettings limits) =>
        named.Condition is PluginCondition plugin
            ? plugin.Timing.Run(() => TriggerEvaluation.Check(named, report, limits)!)
            : TriggerEvaluation.Check(named, report, limits)!;

    private async ValueTask<Findings> RunAsync(
        Func<ReportEvaluation, Findings> evaluate,
        Func<NamedCondition, Report, LimitSettings, CancellationToken, Task<ConditionResult>> run, CancellationToken cancellation)
    {
        var limits = config.Get<LimitSettings>();
        var evaluation = new ReportEvaluation(limits);
        var findings = evaluate(evaluation);
        if (evaluation.Deferred.Count == 0)
        {
            return findings;
        }

        using var waitLimit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        waitLimit.CancelAfter(limits.Time(Limit.XPathWait));
        var runs = evaluation.Deferred.Select(each => run(each.Named, each.Report, limits, waitLimit.Token));
        evaluation.Complete(await Task.WhenAll(runs));
        cancellation.ThrowIfCancellationRequested();
        return evaluate(evaluation);
    }

    private Task<ConditionResult> RunPreviewAsync(
        NamedCondition named, Report report, LimitSettings limits, CancellationToken waitLimit) =>
        _previews.RunAsync(named, () => Check(named, report, limits), () => null, limits, waitLimit);

    private async Task<ConditionResult> RunLiveAsync(
        NamedCondition named, Report report, LimitSettings limits, CancellationToken waitLimit)
    {
        var (breaker, source) = (_breakers.GetOrCreateValue(named.Condition), (report.Host, report.Via));

        // A report counts only once it is stored, so a long wait would make the host look overdue.
        using var shorter = CancellationTokenSource.CreateLinkedTokenSource(waitLimit);
        shorter.CancelAfter(TimeSpan.FromTicks(Math.Min(report.Heartbeat.Ticks / 4, limits.Time(Limit.XPathWait).Ticks)));
        return await _live.RunAsync(named, Work, Refusal, limits, shorter.Token);

        ConditionResult? Refusal() => breaker.MayRun(source, Now)
            ? null
            : ConditionResult.OutOfTime(
                named, $"it is set aside, as it keeps running out of time {limits.Cite(Limit.XPathTime)}");

        ConditionResult Work()
        {
            var result = Check(named, report, limits);
            if (result.Failure is not { IsTimeout: true })
            {
                breaker.Finished(source);
            }
            else if (breaker.TimedOut(source, Now))
            {
                logger.LogWarning(
                    4011,
                    "The condition {Condition} is set aside where it is costly, after {Strikes} time-outs, the last on {Host}",
                    named.Name, ConditionBreaker.MaxTimeouts, report.Host.OneLine());
            }

            return result;
        }
    }
}
