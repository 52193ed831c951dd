namespace Argus.Head.Triggers;

/// <summary>Settings of a trigger for some hosts or things. Those that are null stay as they are.</summary>
internal sealed record TriggerOverride(HostSelector Hosts, ItemPattern? Item)
{
    public bool? IsEnabled { get; init; }

    public Severity? Severity { get; init; }

    public TimeSpan? For { get; init; }

    public TimeSpan? ClearAfter { get; init; }

    public TimeSpan? RemindEvery { get; init; }

    public IReadOnlyList<NamedCondition>? Conditions { get; init; }

    public IReadOnlyList<NamedCondition>? KeepWhile { get; init; }

    public IReadOnlyList<NamedAction>? Actions { get; init; }

    public Trigger ApplyTo(Trigger trigger) =>
        new(trigger.Name, trigger.Description, For ?? trigger.For, Conditions ?? trigger.Conditions, Actions ?? trigger.Actions)
        {
            Hosts = trigger.Hosts,
            IsEnabled = IsEnabled ?? trigger.IsEnabled,
            GivenSeverity = Severity ?? trigger.GivenSeverity,
            ClearAfter = ClearAfter ?? trigger.ClearAfter,
            RemindEvery = RemindEvery ?? trigger.RemindEvery,
            KeepWhile = KeepWhile ?? trigger.KeepWhile,
        };
}
