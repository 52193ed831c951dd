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
internal sealed class HostList(HostIndex index, HostStatuses statuses, KeyMetricsCache cache, HeadClock clock)
{
    /// <summary>The hosts that the query's words and tags cover, of any status and in the natural order of their names.</summary>
    public List<IndexedHost> Find(HostFilter visible, HostQuery query)
    {
        var (all, now, isSuspect) = (index.All(), clock.Now, statuses.Suspects());
        List<IndexedHost> found = new(query.IsNarrowed ? 0 : all.Length);
        foreach (var host in all)
        {
            if ((!visible.IsLimited || visible.Covers(host.Identity.Name)) && query.Covers(host.Identity))
            {
                found.Add(now.Elapsed.Running <= host.SoundUntil && !isSuspect(host.Id, host.Host) ? host : Examined(host.Host));
            }
        }

        return found;
    }

    public HostListRow RowOf(IndexedHost host) => host.Row ?? RowOf(host.Host);

    public HostListRow RowOf(MonitoredHost host) => new(host, statuses.Of(host), HostSummary.Of(host, cache, clock.Now));

    private IndexedHost Examined(MonitoredHost host)
    {
        var row = RowOf(host);
        return new(host) { Row = row, Keys = SortKeys.Of(host, row.Summary, row.Urgency) };
    }
}
