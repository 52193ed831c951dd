using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Limits;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>The answers for one report. A condition that is quick is asked at once, and a costly one is put off.</summary>
internal sealed class ReportEvaluation(LimitSettings limits)
{
    /// <summary>Some milliseconds of work.</summary>
    public const int QuickSteps = 250_000;

    private List<(NamedCondition Named, Report Report)>? _putOff;
    private Dictionary<NamedCondition, ConditionResult>? _answers;
    private bool _isComplete;

    public IReadOnlyList<(NamedCondition Named, Report Report)> Deferred => _putOff ?? (IReadOnlyList<(NamedCondition, Report)>)[];

    /// <summary>What is put off gives nothing until <see cref="Complete"/>.</summary>
    public ConditionResult Ask(NamedCondition named, Report report)
    {
        if (_isComplete)
        {
            return _answers?.GetValueOrDefault(named) ?? ConditionResult.Nothing;
        }

        // Each that is put off leaves less to the next, so that many costly ones do not add up.
        var answer = named.Condition is PluginCondition plugin
            ? Ask(plugin, named, report)
            : TriggerEvaluation.Check(named, report, limits, QuickSteps / (1 + Deferred.Count));
        if (answer is null)
        {
            (_putOff ??= []).Add((named, report));
        }
        else if (answer is not { Things: [], Failure: null })
        {
            (_answers ??= [])[named] = answer;
        }

        return answer ?? ConditionResult.Nothing;
    }

    /// <param name="answers">One for each of <see cref="Deferred"/>.</param>
    public void Complete(IEnumerable<ConditionResult> answers)
    {
        foreach (var ((named, _), answer) in Deferred.Zip(answers))
        {
            (_answers ??= [])[named] = answer;
        }

        _isComplete = true;
    }

    private ConditionResult? Ask(PluginCondition plugin, NamedCondition named, Report report) =>
        plugin.Pace.RunIfQuick(() => TriggerEvaluation.Check(named, report, limits)!);
}
