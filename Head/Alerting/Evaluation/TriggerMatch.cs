using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>One item that a trigger holds for.</summary>
/// <param name="Key">Identifies the item within its host, Eye and trigger.</param>
/// <param name="Paths">The parts of the report that the match rests on, as <see cref="NodeIdentity"/> paths.</param>
internal sealed record TriggerMatch(Trigger Trigger, string Key, string Info, NameSet Conditions, NameSet Paths)
{
    /// <summary>The severity that the report itself gives; null to leave it to the trigger.</summary>
    public Severity? Severity { get; init; }

    /// <summary>How many events it stands for.</summary>
    public int Events { get; init; }

    public Severity EffectiveSeverity => Trigger.GivenSeverity ?? Severity ?? Trigger.Severity;

    /// <summary>What it would lead to, for a report that is only being tried.</summary>
    public string WouldFire()
    {
        var delay = Trigger.For > TimeSpan.Zero ? $" after {Durations.Describe(Trigger.For)}" : "";
        var actions = Trigger.Actions.Count > 0
            ? $" (actions: {string.Join(", ", Trigger.Actions.Select(each => each.Name))})"
            : "";
        return $"{Trigger.Name} would fire{delay}: {Info}{actions}";
    }
}
