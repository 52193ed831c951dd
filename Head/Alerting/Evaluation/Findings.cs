using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>What the triggers make of one report, or of a host's silence.</summary>
internal sealed record Findings(
    IReadOnlyList<TriggerMatch> Matches, IReadOnlyList<ConditionFailure> Failures, UnmeasuredParts BlindSpots)
{
    public static Findings None { get; } = new([], [], UnmeasuredParts.None);

    public AlertKind Kind { get; init; }

    /// <summary>Probes of other sources. A report speaks only for its own.</summary>
    public IReadOnlyList<string> ForeignProbes { get; init; } = [];

    /// <summary>Things of which it cannot be said that they are well, unless they match.</summary>
    public IReadOnlyList<(string Trigger, string Key)> InDoubt { get; init; } = [];

    /// <summary>Things that are not bad enough to raise an alert, but not well enough to clear one.</summary>
    public IReadOnlyList<TriggerMatch> Kept { get; init; } = [];

    /// <summary>Whether an earlier match that is missing now may only be out of sight.</summary>
    public bool CannotSee(string trigger, string key, NameSet conditions, NameSet places) => InDoubt.Contains((trigger, key))
        || Failures.Any(failure => conditions.Items.Contains(failure.Condition)) || places.Items.Any(BlindSpots.Cover);

    public bool IsForeign(NameSet places) =>
        ForeignProbes.Count > 0 && places.Items is [_, ..] items
        && items.All(place => NodeIdentity.IsWithin(place, ForeignProbes));

    public Findings Unsure(Trigger trigger, params string[] keys) =>
        this with { InDoubt = [.. InDoubt, .. keys.Select(key => (trigger.Name, key))] };

    /// <summary>Adds a match, as one that raises or only keeps, by the part that its condition has in the trigger.</summary>
    public Findings With(TriggerMatch match, NamedCondition condition) => match.Trigger switch
    {
        var trigger when trigger.Conditions.Contains(condition) => this with { Matches = [.. Matches, match] },
        var trigger when trigger.KeepWhile.Contains(condition) => this with { Kept = [.. Kept, match] },
        _ => this,
    };
}
