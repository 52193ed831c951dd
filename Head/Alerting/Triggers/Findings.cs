using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <summary>One thing that a trigger holds for.</summary>
/// <param name="Key">Identifies the thing within its host, Eye and trigger.</param>
/// <param name="Conditions">Those that matched it.</param>
/// <param name="Places">The parts of the report that the match rests on, as <see cref="NodeIdentity"/> paths.</param>
internal sealed record TriggerMatch(Trigger Trigger, string Key, string Info, NameSet Conditions, NameSet Places)
{
    /// <summary>What the report itself makes of it; null to leave that to the trigger.</summary>
    public Severity? Severity { get; init; }

    /// <summary>How many events it stands for.</summary>
    public int Events { get; init; }

    public Severity EffectiveSeverity => Trigger.GivenSeverity ?? Severity ?? Trigger.Severity;
}

/// <summary>A condition that could not say whether it holds.</summary>
internal sealed record ConditionFailure(string Condition, string Cause, bool IsTimeout = false)
{
    /// <summary>It did answer, and its first matches count.</summary>
    public bool IsPartial { get; init; }

    public override string ToString() =>
        $"condition {Condition} {(IsPartial ? "was checked only in part" : "could not be checked")}: {Cause}";
}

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
    public Findings With(TriggerMatch match, NamedCondition condition) =>
        match.Trigger.Conditions.Contains(condition) ? this with { Matches = [.. Matches, match] }
        : match.Trigger.KeepWhile.Contains(condition) ? this with { Kept = [.. Kept, match] }
        : this;
}
