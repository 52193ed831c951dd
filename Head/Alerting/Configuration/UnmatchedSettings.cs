using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Configuration;

/// <summary>Settings that have no effect on the hosts that there are now, which the file alone cannot tell.</summary>
internal static class UnmatchedSettings
{
    public static IEnumerable<string> Of(TriggerSettings settings, HostRegistry hosts) =>
        Parents(settings, hosts).Concat(Sources(settings, hosts)).Distinct();

    private static IEnumerable<string> Parents(TriggerSettings settings, HostRegistry hosts) =>
        from dependency in settings.Dependencies.All
        where hosts.Follow(dependency.Parent)?.Sources.Any(source => !source.IsPlaceholder) != true
        select $"The parent '{dependency.Parent.Shortened(100)}' has never reported, so the dependency of "
            + $"{dependency.Hosts.Text.Shortened(100)} on it has no effect. Give its name as the list of hosts has it.";

    private static IEnumerable<string> Sources(TriggerSettings settings, HostRegistry hosts) =>
        from trigger in settings.Triggers.Values
        where trigger.IsOnMissingReportsOnly()
        from change in trigger.Overrides
        where change.Item is { CanNameSource: true } item
            && !hosts.All.Where(change.Hosts.Covers).Any(host => host.Sources.Any(source => item.Covers(source.AlertKey)))
        select $"The item '{change.Item!.Glob.Shortened(100)}' of an override of '{trigger.Name}' matches no source of its "
            + "hosts. Name one by its number, or by the Eye that polls the host.";
}
