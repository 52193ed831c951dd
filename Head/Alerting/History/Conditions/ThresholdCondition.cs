using Argus.Head.Alerting.Conditions;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>A condition on history with an <c>above</c> or <c>below</c>, which a trigger or an override can move.</summary>
internal abstract class ThresholdCondition(ConfigElement parameters) : HistoryCondition(parameters), IThresholdCondition
{
    // A series may count bytes or bits.
    public ThresholdBound Bound => new(Threshold.IsUpper, Threshold.Limit.In("B"), Threshold.Limit.In("bit"));

    // A configuration without one has an error, and is never used.
    public Threshold Threshold { get; private set; } = Threshold.Read(parameters) ?? new(default, true);

    public ICondition WithThreshold(double threshold)
    {
        var moved = (ThresholdCondition)MemberwiseClone();
        moved.Threshold = Threshold with { Limit = Threshold.Limit with { Value = threshold, Bits = null } };
        return moved;
    }
}
