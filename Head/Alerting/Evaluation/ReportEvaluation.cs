using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>The results for one report. A quick condition is checked at once, and a costly one is deferred.</summary>
internal sealed class ReportEvaluation(LimitSettings limits)
{
    /// <summary>Some milliseconds of work.</summary>
    public const int QuickSteps = 250_000;

    private List<(NamedCondition Named, Report Report)>? _deferred;
    private Dictionary<NamedCondition, ConditionResult>? _results;
    private bool _isComplete;

    public IReadOnlyList<(NamedCondition Named, Report Report)> Deferred =>
        _deferred ?? (IReadOnlyList<(NamedCondition, Report)>)[];

    /// <summary>A deferred condition gives no matches until <see cref="Complete"/>.</summary>
    public ConditionResult Ask(NamedCondition named, Report report)
    {
        if (_isComplete)
        {
            return _results?.GetValueOrDefault(named) ?? ConditionResult.Nothing;
        }

        // Each deferred condition leaves fewer steps to the next, so that many costly ones do not add up.
        var result = named.Condition is PluginCondition plugin
            ? Ask(plugin, named, report)
            : TriggerEvaluation.Check(named, report, limits, QuickSteps / (1 + Deferred.Count));
        if (result is null)
        {
            (_deferred ??= []).Add((named, report));
        }
        else if (result is not { Items: [], Failure: null })
        {
            (_results ??= [])[named] = result;
        }

        return result ?? ConditionResult.Nothing;
    }

    /// <param name="results">One for each of <see cref="Deferred"/>.</param>
    public void Complete(IEnumerable<ConditionResult> results)
    {
        foreach (var ((named, _), result) in Deferred.Zip(results))
        {
            (_results ??= [])[named] = result;
        }

        _isComplete = true;
    }

    private ConditionResult? Ask(PluginCondition plugin, NamedCondition named, Report report) =>
        plugin.Timing.RunIfQuick(() => TriggerEvaluation.Check(named, report, limits)!);
}
