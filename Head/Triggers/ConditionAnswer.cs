namespace Argus.Head.Triggers;

/// <summary>What one condition says of one report.</summary>
/// <param name="Failure">Why <paramref name="Things"/> may not be all.</param>
internal sealed record ConditionAnswer(IReadOnlyList<Thing> Things, ConditionFailure? Failure)
{
    public static ConditionAnswer Nothing { get; } = new([], null);

    /// <summary>For a condition that got no time, or too little. Its alerts stay as they are.</summary>
    public static ConditionAnswer OutOfTime(NamedCondition named, string cause) =>
        new([], new(named.Name, cause, IsTimeout: true));
}
