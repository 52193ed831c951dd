namespace Argus.Head.Triggers;

/// <summary>A condition with one number that an override or a <c>clear-threshold</c> can change.</summary>
internal interface IThresholdCondition
{
    /// <summary>The same condition at another threshold; null if this one has none.</summary>
    ITriggerCondition? WithThreshold(double threshold);
}
