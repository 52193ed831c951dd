using System.Runtime.CompilerServices;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;
using Argus.Head.Platform.Text;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Evaluates triggers so that a costly condition holds up only the reports on which it is costly.</summary>
internal sealed class ConditionRunner(RunningConfig config, TimeProvider time, ILogger<ConditionRunner> logger) : IDisposable
{
    // Two lanes, so that nothing that people try can take time from alerting.
    private readonly ConditionPool _live = new(Math.Max(Environment.ProcessorCount / 2, 1));
    private readonly ConditionPool _tried = new(Math.Max(Environment.ProcessorCount / 4, 1));
    private readonly ConditionalWeakTable<ICondition, ConditionBreaker> _records = [];
    private readonly long _started = time.GetTimestamp();

    /// <summary>A sentence for each condition in force that is set aside.</summary>
    public IEnumerable<string> Suspended => (
        from named in config.Get<TriggerSettings>().Triggers.Values.SelectMany(trigger => trigger.AllConditions)
        let host = _records.TryGetValue(named.Condition, out var record) ? record.SetAsideOn(Now) : null
        where host is not null
        select $"The condition {named.Name} keeps running out of time {config.Get<LimitSettings>().Cite(Limit.XPathTime)}. "
            + $"It is set aside, and raises and clears nothing, on {host} and any other host where it is costly.").Distinct();

    private TimeSpan Now => time.GetElapsedTime(_started);

    /// <summary>For a report that is to be stored.</summary>
    /// <param name="evaluate">Called again, with the same round, if a condition was put off.</param>
    public ValueTask<Findings> EvaluateAsync(Func<ReportEvaluation, Findings> evaluate) =>
        RunAsync(evaluate, RunLiveAsync, CancellationToken.None);

    /// <summary>For what is only tried. That sets nothing aside.</summary>
    /// <inheritdoc cref="EvaluateAsync" path="/param"/>
    public ValueTask<Findings> TryAsync(Func<ReportEvaluation, Findings> evaluate, CancellationToken cancellation) =>
        RunAsync(evaluate, RunTriedAsync, cancellation);

    public void Dispose()
    {
        _live.Dispose();
        _tried.Dispose();
    }

    private static ConditionResult Check(NamedCondition named, Report report, LimitSettings limits) =>
        named.Condition is PluginCondition plugin
            ? plugin.Pace.Run(() => TriggerEvaluation.Check(named, report, limits)!)
            : TriggerEvaluation.Check(named, report, limits)!;

    private async ValueTask<Findings> RunAsync(
        Func<ReportEvaluation, Findings> evaluate,
        Func<NamedCondition, Report, LimitSettings, CancellationToken, Task<ConditionResult>> run, CancellationToken cancellation)
    {
        var limits = config.Get<LimitSettings>();
        var round = new ReportEvaluation(limits);
        var findings = evaluate(round);
        if (round.Deferred.Count == 0)
        {
            return findings;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(limits.Time(Limit.XPathWait));
        round.Complete(await Task.WhenAll(round.Deferred.Select(each => run(each.Named, each.Report, limits, patience.Token))));
        cancellation.ThrowIfCancellationRequested();
        return evaluate(round);
    }

    private Task<ConditionResult> RunTriedAsync(
        NamedCondition named, Report report, LimitSettings limits, CancellationToken patience) =>
        _tried.RunAsync(named, () => Check(named, report, limits), () => null, limits, patience);

    private async Task<ConditionResult> RunLiveAsync(
        NamedCondition named, Report report, LimitSettings limits, CancellationToken patience)
    {
        var (record, source) = (_records.GetOrCreateValue(named.Condition), (report.Host, report.Via));

        // The host is heard only once its report is stored, so the wait must not look like a silence.
        using var shorter = CancellationTokenSource.CreateLinkedTokenSource(patience);
        shorter.CancelAfter(TimeSpan.FromTicks(Math.Min(report.Heartbeat.Ticks / 4, limits.Time(Limit.XPathWait).Ticks)));
        return await _live.RunAsync(named, Work, Refusal, limits, shorter.Token);

        ConditionResult? Refusal() => record.MayRun(source, Now)
            ? null
            : ConditionResult.OutOfTime(
                named, $"it is set aside, as it keeps running out of time {limits.Cite(Limit.XPathTime)}");

        ConditionResult Work()
        {
            var answer = Check(named, report, limits);
            if (answer.Failure is not { IsTimeout: true })
            {
                record.Finished(source);
            }
            else if (record.Stopped(source, Now))
            {
                logger.LogWarning(
                    "The condition {Condition} is set aside where it is costly, after {Strikes} time-outs, the last on {Host}",
                    named.Name, ConditionBreaker.Strikes, report.Host.OneLine());
            }

            return answer;
        }
    }
}
