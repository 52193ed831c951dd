namespace Argus.Head.Alerting.Conditions;

/// <summary>A condition with one number that an override or a <c>clear-threshold</c> can change.</summary>
internal interface IThresholdCondition
{
    /// <summary>Null if it has no threshold, or if it cannot be told on which side of it the condition holds.</summary>
    ThresholdBound? Bound { get; }

    /// <summary>The same condition at another threshold; null if this one has none.</summary>
    ICondition? WithThreshold(Quantity threshold);
}

/// <summary>Where a condition begins to hold.</summary>
/// <param name="IsUpper">Whether the condition holds above it, and not below.</param>
internal sealed record ThresholdBound(bool IsUpper, Quantity Limit)
{
    /// <summary>Whether the condition may still hold at <paramref name="threshold"/> after it fails at its own.</summary>
    public bool IsLooserAt(Quantity threshold) => IsLooserAt(threshold, "B") || IsLooserAt(threshold, "bit");

    private bool IsLooserAt(Quantity threshold, string unit) =>
        IsUpper ? threshold.In(unit) < Limit.In(unit) : threshold.In(unit) > Limit.In(unit);
}
