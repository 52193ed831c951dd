using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>The result of evaluating the triggers on a report, on stored series or on missing reports.</summary>
internal sealed record Findings(
    IReadOnlyList<TriggerMatch> Matches, IReadOnlyList<ConditionFailure> Failures, UnmeasuredParts Unmeasured)
{
    public static Findings None { get; } = new([], [], UnmeasuredParts.None);

    public IEnumerable<string> FailureMessages => Failures.Select(failure => failure.ToString());

    public AlertKind Kind { get; init; }

    /// <summary>Probes of other sources. A report raises and clears alerts only for its own probes.</summary>
    public IReadOnlyList<string> ForeignProbes { get; init; } = [];

    /// <summary>Items whose state is unknown, unless they match.</summary>
    public IReadOnlyList<(string Trigger, string Key)> Undecided { get; init; } = [];

    /// <summary>Items that are not bad enough to raise an alert, but not good enough to clear one.</summary>
    public IReadOnlyList<TriggerMatch> Kept { get; init; } = [];

    /// <summary>Whether an earlier match may be absent only because it could not be checked.</summary>
    public bool IsUnknown(string trigger, string key, NameSet conditions, NameSet paths) => Undecided.Contains((trigger, key))
        || Failures.Any(failure => conditions.Items.Contains(failure.Condition)) || paths.Items.Any(Unmeasured.Cover);

    public bool IsForeign(NameSet paths) =>
        ForeignProbes.Count > 0 && paths.Items is [_, ..] items
        && items.All(path => NodeIdentity.IsWithin(path, ForeignProbes));

    public Findings WithUndecided(Trigger trigger, params string[] keys) =>
        this with { Undecided = [.. Undecided, .. keys.Select(key => (trigger.Name, key))] };

    /// <summary>Adds a match to those that raise an alert, or to those that only keep one firing.</summary>
    public Findings With(TriggerMatch match, NamedCondition condition) => match.Trigger switch
    {
        var trigger when trigger.Conditions.Contains(condition) => this with { Matches = [.. Matches, match] },
        var trigger when trigger.KeepWhile.Contains(condition) => this with { Kept = [.. Kept, match] },
        _ => this,
    };
}
