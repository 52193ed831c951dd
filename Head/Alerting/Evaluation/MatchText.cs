namespace Argus.Head.Alerting.Evaluation;

internal static class MatchText
{
    /// <summary>What a match would lead to, for a report that is only being tried.</summary>
    public static string WouldFire(this TriggerMatch match)
    {
        var trigger = match.Trigger;
        var delay = trigger.For > TimeSpan.Zero ? $" after {Durations.Describe(trigger.For)}" : "";
        var actions = trigger.Actions.Count > 0
            ? $" (actions: {string.Join(", ", trigger.Actions.Select(action => action.Name))})"
            : "";
        return $"{trigger.Name} would fire{delay}: {match.Info}{actions}";
    }
}
