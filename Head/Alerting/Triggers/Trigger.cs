using System.Xml;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

internal sealed record NamedCondition(string Name, ITriggerCondition Condition);

/// <param name="Timeout">How long one delivery may take.</param>
internal sealed record NamedAction(string Name, ITriggerAction Action, TimeSpan Timeout);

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

    /// <summary>How long all must be well before an alert clears.</summary>
    public TimeSpan ClearAfter { get; init; }

    /// <summary>Zero for no reminders.</summary>
    public TimeSpan RemindEvery { get; init; }

    public IReadOnlyList<TriggerOverride> Overrides { get; init; } = [];

    /// <summary>Every condition that it may ask about some thing.</summary>
    public IEnumerable<NamedCondition> AllConditions => KeepWhile.Count + Overrides.Count == 0
        ? Conditions
        : Conditions.Concat(KeepWhile).Concat(Overrides.SelectMany(each => (each.Conditions ?? []).Concat(each.KeepWhile ?? [])));

    /// <summary>False if it is off whatever the thing, so that its conditions need not be asked.</summary>
    public bool MayApply =>
        Overrides.Aggregate(
            IsEnabled, (isOn, each) => each.Item is null ? each.IsEnabled ?? isOn : isOn || each.IsEnabled == true);

    /// <summary>With only the overrides that concern this host; null if it does not cover the host.</summary>
    public Trigger? On(string host, IEnumerable<string> tags) =>
        !Hosts.Covers(host, tags) ? null
        : Overrides.Count == 0 ? this
        : this with { Overrides = [.. Overrides.Where(each => each.Hosts.Covers(host, tags))] };

    /// <summary>
    /// What <see cref="On"/> gave, with the overrides for one thing applied in order; null if it is off for that thing.
    /// </summary>
    public Trigger? At(string key) =>
        Overrides.Where(each => each.Item?.Covers(key) ?? true)
            .Aggregate(this, (trigger, each) => each.ApplyTo(trigger)) is { IsEnabled: true } applied
            ? applied
            : null;

    public Trigger? At(MonitoredHost host, string key) => On(host.Name, host.Tags)?.At(key);
}

/// <summary>The triggers and actions in force, by name.</summary>
internal sealed record TriggerSettings(
    IReadOnlyDictionary<string, Trigger> Triggers, IReadOnlyDictionary<string, NamedAction> Actions)
{
    public HostDependencies Dependencies { get; init; } = new([]);

    public IXmlNamespaceResolver Namespaces { get; init; } = ConfigXPath.ReadNamespaces(null);

    /// <summary>Also of those that no trigger uses.</summary>
    public IEnumerable<string> ConditionNames { get; init; } = [];

    /// <summary>False if the configuration has no triggers section, and only the defaults apply.</summary>
    public bool HasOwnSection { get; init; }

    /// <summary>Listed ahead, since they are asked about every host every second.</summary>
    public (Trigger Trigger, NamedCondition Condition)[] SilenceConditions { get; } =
    [
        .. Triggers.Values.SelectMany(
            trigger => trigger.AllConditions.Where(each => each.Condition is MissingReportCondition).Distinct(),
            (trigger, each) => (trigger, each)),
    ];
}
