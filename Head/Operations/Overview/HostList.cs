using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

internal sealed record HostListRow(MonitoredHost Host, HostHealth Health, HostSummary Summary)
{
    public int Urgency => Health.Status switch
    {
        HostStatus.Alarm => 3,
        HostStatus.Stale => 2,
        HostStatus.Warning => 1,
        _ => 0,
    };
}

/// <summary>Hosts with their health and key metrics, read from memory alone.</summary>
internal sealed class HostList(HostRegistry hosts, HostStatuses statuses, KeyMetricsCache cache, HeadClock clock)
{
    /// <summary>The hosts that the query's words and tags cover, of any status and in no order.</summary>
    public List<HostListRow> Find(HostFilter visible, HostQuery query) =>
        [.. hosts.VisibleTo(visible).Where(query.Covers).Select(RowOf)];

    public HostListRow RowOf(MonitoredHost host) => new(host, statuses.Of(host), HostSummary.Of(host, cache, clock.Now));

    /// <summary>The most used first.</summary>
    public IEnumerable<string> Tags(HostFilter visible) => hosts.VisibleTo(visible)
        .SelectMany(host => host.Tags)
        .CountBy(tag => tag, StringComparer.OrdinalIgnoreCase)
        .OrderByDescending(tag => tag.Value)
        .Select(tag => tag.Key);
}
