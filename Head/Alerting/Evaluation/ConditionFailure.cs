namespace Argus.Head.Alerting.Evaluation;

/// <summary>A condition that could not say whether it holds.</summary>
internal sealed record ConditionFailure(string Condition, string Cause, bool IsTimeout = false)
{
    /// <summary>It had too many matches, and only the first ones count.</summary>
    public bool IsPartial { get; init; }

    public override string ToString() =>
        $"condition {Condition} {(IsPartial ? "was checked only in part" : "could not be checked")}: {Cause}";
}
