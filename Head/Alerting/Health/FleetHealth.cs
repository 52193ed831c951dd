using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Health;

internal sealed record HostWithHealth(MonitoredHost Host, HostHealth Health);

internal sealed class FleetHealth(HostRegistry hosts, HostStatuses statuses)
{
    public static IReadOnlyList<HostStatus> ByUrgency { get; } =
        [HostStatus.Alarm, HostStatus.Stale, HostStatus.Warning, HostStatus.Ok];

    public List<HostWithHealth> ProblemsFirst()
    {
        var byStatus = hosts.All
            .OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase)
            .Select(host => new HostWithHealth(host, statuses.Of(host)))
            .ToLookup(member => member.Health.Status);
        return [.. ByUrgency.SelectMany(status => byStatus[status])];
    }
}
