using Argus.Head.Alerting.Conditions;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>What one condition says of one report.</summary>
/// <param name="Failure">Why <paramref name="Items"/> may not be all.</param>
internal sealed record ConditionResult(IReadOnlyList<ItemResult> Items, ConditionFailure? Failure)
{
    public static ConditionResult Nothing { get; } = new([], null);

    /// <summary>For a condition that got no time, or too little. Its alerts stay as they are.</summary>
    public static ConditionResult OutOfTime(NamedCondition named, string cause) =>
        new([], new(named.Name, cause, IsTimeout: true));
}
