using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <param name="For">How long a condition must hold before its alert is raised.</param>
internal sealed record Trigger(
    string Name, string Description, TimeSpan For, IReadOnlyList<NamedCondition> Conditions, IReadOnlyList<NamedAction> Actions)
{
    public bool SetsAlarm { get; } = Actions.Any(each => each.Action is AlarmAction);

    /// <summary>The actions that have something to deliver.</summary>
    public NameSet Recipients { get; } = NameSet.Of(
        Actions.Where(each => each.Action is not AlarmAction).Select(each => each.Name));

    public Severity? GivenSeverity { get; init; }

    public Severity Severity => GivenSeverity ?? (SetsAlarm ? Severity.Critical : Severity.Warning);

    public bool IsEnabled { get; init; } = true;

    public HostSelector Hosts { get; init; } = HostSelector.All;

    /// <summary>Conditions that raise nothing, but keep a firing alert from clearing.</summary>
    public IReadOnlyList<NamedCondition> KeepWhile { get; init; } = [];

    /// <summary>The number that some of <see cref="KeepWhile"/> were made for.</summary>
    public Quantity? ClearThreshold { get; init; }

    /// <summary>How long all must be well before an alert clears.</summary>
    public TimeSpan ClearAfter { get; init; }

    /// <summary>Zero for no reminders.</summary>
    public TimeSpan RemindEvery { get; init; }

    public IReadOnlyList<TriggerOverride> Overrides { get; init; } = [];

    /// <summary>Every condition that it may check, with those of its overrides.</summary>
    public IEnumerable<NamedCondition> AllConditions => KeepWhile.Count + Overrides.Count == 0
        ? Conditions
        : Conditions.Concat(KeepWhile).Concat(Overrides.SelectMany(each => (each.Conditions ?? []).Concat(each.KeepWhile ?? [])));

    /// <summary>False if it is off for every item, so that its conditions need not be checked.</summary>
    public bool MayApply =>
        Overrides.Aggregate(
            IsEnabled, (isOn, each) => each.Item is null ? each.IsEnabled ?? isOn : isOn || each.IsEnabled == true);

    public bool IsOnMissingReportsOnly() =>
        AllConditions.Any() && AllConditions.All(each => each.Condition is MissingReportCondition);

    /// <summary>False if it has no condition, or is off for every host and item.</summary>
    public bool CanFire() => AllConditions.Any() && Overrides.Aggregate(
        IsEnabled,
        (isOn, each) => each.Item is null && each.Hosts.Includes(Hosts)
            ? each.IsEnabled ?? isOn
            : isOn || each.IsEnabled == true);

    /// <summary>With only the overrides that concern this host; null if it does not cover the host.</summary>
    public Trigger? On(HostIdentity host)
    {
        if (!Hosts.Covers(host))
        {
            return null;
        }

        return Overrides.Count == 0 ? this : WithOverridesFor(host);
    }

    /// <summary>
    /// What <see cref="On"/> gave, with the overrides for one item applied in order; null if it is off for that item.
    /// </summary>
    public Trigger? At(string key) =>
        Overrides.Where(each => each.Item?.Covers(key) ?? true)
            .Aggregate(this, (trigger, each) => each.ApplyTo(trigger)) is { IsEnabled: true } applied
            ? applied
            : null;

    public Trigger? At(MonitoredHost host, string key) => On(host.Identity)?.At(key);

    /// <summary>With the overrides applied that concern all its hosts and items.</summary>
    public Trigger Everywhere() => Overrides.Where(each => each.Item is null && each.Hosts.Includes(Hosts))
        .Aggregate(this, (trigger, each) => each.ApplyTo(trigger));

    private Trigger WithOverridesFor(HostIdentity host) =>
        this with { Overrides = [.. Overrides.Where(each => each.Hosts.Covers(host))] };
}
