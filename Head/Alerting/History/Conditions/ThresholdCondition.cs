using Argus.Head.Alerting.Conditions;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>A condition on history with an <c>above</c> or <c>below</c>, which a trigger or an override can move.</summary>
internal abstract class ThresholdCondition(ConfigElement parameters) : HistoryCondition(parameters), IThresholdCondition
{
    public ThresholdBound Bound => new(Threshold.IsUpper, Threshold.Limit);

    /// <summary>Whether the threshold is for a sum, whose unit is not that of the series.</summary>
    public virtual bool IsOfSum => false;

    // A configuration without one has an error, and is never used.
    public Threshold Threshold { get; private set; } = Threshold.Read(parameters) ?? new(default, true);

    public ICondition WithThreshold(Quantity threshold)
    {
        var moved = (ThresholdCondition)MemberwiseClone();
        moved.Threshold = Threshold with { Limit = threshold };
        return moved;
    }
}
