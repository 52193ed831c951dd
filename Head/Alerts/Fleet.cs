using Argus.Head.Hosts;

namespace Argus.Head.Alerts;

internal sealed record FleetMember(MonitoredHost Host, HostHealth Health);

/// <summary>All hosts with their health.</summary>
internal sealed class Fleet(HostRegistry hosts, HostStatuses statuses)
{
    public static IReadOnlyList<HostStatus> ByUrgency { get; } = [HostStatus.Alarm, HostStatus.Stale, HostStatus.Warning, HostStatus.Ok];

    public List<FleetMember> ProblemsFirst()
    {
        var byStatus = hosts.All
            .OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)
            .Select(host => new FleetMember(host, statuses.Of(host)))
            .ToLookup(member => member.Health.Status);
        return [.. ByUrgency.SelectMany(status => byStatus[status])];
    }
}
