using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <summary>Settings of a trigger for some hosts or items. Those that are null stay as they are.</summary>
internal sealed record TriggerOverride(HostSelector Hosts, ItemPattern? Item)
{
    public bool? IsEnabled { get; init; }

    public Severity? Severity { get; init; }

    public TimeSpan? For { get; init; }

    public TimeSpan? ClearAfter { get; init; }

    public TimeSpan? RemindEvery { get; init; }

    public IReadOnlyList<NamedCondition>? Conditions { get; init; }

    public IReadOnlyList<NamedCondition>? KeepWhile { get; init; }

    /// <summary>The number that some of <see cref="KeepWhile"/> were made for.</summary>
    public Quantity? ClearThreshold { get; init; }

    public IReadOnlyList<NamedAction>? Actions { get; init; }

    /// <summary>Which settings it has, as indexes into a list that is the same for every override.</summary>
    public IEnumerable<int> Given =>
        new object?[] { IsEnabled, Severity, For, ClearAfter, RemindEvery, Conditions, KeepWhile, Actions }
        .Index().Where(setting => setting.Item is not null).Select(setting => setting.Index);

    /// <summary>Whether it applies wherever <paramref name="other"/> does, as far as the file can tell.</summary>
    public bool Includes(TriggerOverride other) => Hosts.Includes(other.Hosts) && (Item is null || Item == other.Item);

    public Trigger ApplyTo(Trigger trigger) =>
        new(trigger.Name, trigger.Description, For ?? trigger.For, Conditions ?? trigger.Conditions, Actions ?? trigger.Actions)
        {
            Hosts = trigger.Hosts,
            IsEnabled = IsEnabled ?? trigger.IsEnabled,
            GivenSeverity = Severity ?? trigger.GivenSeverity,
            ClearAfter = ClearAfter ?? trigger.ClearAfter,
            RemindEvery = RemindEvery ?? trigger.RemindEvery,
            KeepWhile = KeepWhile ?? trigger.KeepWhile,
            ClearThreshold = KeepWhile is null ? trigger.ClearThreshold : ClearThreshold,
        };
}
