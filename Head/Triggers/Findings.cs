namespace Argus.Head.Triggers;

/// <summary>One thing that a trigger holds for.</summary>
/// <param name="Key">Identifies the thing within its host, Eye and trigger.</param>
/// <param name="Conditions">Those that matched it.</param>
/// <param name="Places">The parts of the report that the match rests on, as <see cref="NodeIdentity"/> paths.</param>
internal sealed record TriggerMatch(Trigger Trigger, string Key, string Info, NameSet Conditions, NameSet Places);

/// <summary>A condition that could not say whether it holds.</summary>
internal sealed record ConditionFailure(string Condition, string Cause, bool IsTimeout = false)
{
    public override string ToString() => $"condition {Condition} could not be checked: {Cause}";
}

/// <summary>What the triggers make of one report, or of a host's silence.</summary>
internal sealed record Findings(IReadOnlyList<TriggerMatch> Matches, IReadOnlyList<ConditionFailure> Failures, BlindSpots BlindSpots)
{
    public static Findings None { get; } = new([], [], BlindSpots.None);

    /// <summary>Whether they come from stored series. Such findings and a report's leave each other's alerts alone.</summary>
    public bool OfHistory { get; init; }

    /// <summary>Things that are not bad enough to raise an alert, but not well enough to clear one.</summary>
    public IReadOnlyList<TriggerMatch> Kept { get; init; } = [];

    /// <summary>Whether an earlier match that is missing now may only be out of sight.</summary>
    public bool CannotSee(NameSet conditions, NameSet places) =>
        Failures.Any(failure => conditions.Items.Contains(failure.Condition)) || places.Items.Any(BlindSpots.Cover);
}
