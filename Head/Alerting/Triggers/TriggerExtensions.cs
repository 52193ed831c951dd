namespace Argus.Head.Alerting.Triggers;

internal static class TriggerExtensions
{
    /// <summary>Whether all its alerts are about sources that have stopped reporting.</summary>
    public static bool IsOnSilenceOnly(this Trigger trigger) =>
        trigger.AllConditions.Any() && trigger.AllConditions.All(each => each.Condition is MissingReportCondition);

    /// <summary>False if it has no condition, or is off for every host and thing.</summary>
    public static bool CanFire(this Trigger trigger) => trigger.AllConditions.Any() && trigger.Overrides.Aggregate(
        trigger.IsEnabled,
        (isOn, each) => each.Item is null && each.Hosts.Includes(trigger.Hosts)
            ? each.IsEnabled ?? isOn
            : isOn || each.IsEnabled == true);
}
