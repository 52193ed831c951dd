using Argus.Head.Alerting.History;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class TrafficModel(HostRegistry hosts, Traffic traffic) : SitePage
{
    private const int HostsPerPage = 50;

    public TrafficPeriod Period => Traffic.PeriodOf(Request.Parameters);

    public List<TrafficLine> Lines { get; private set; } = [];

    /// <summary>The last host on this page, if more follow.</summary>
    public string? MoreAfter { get; private set; }

    public IEnumerable<MonitoredHost> FirstHosts =>
        hosts.VisibleTo(Caller.Hosts).OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase).Take(HostsPerPage);

    protected override void Load()
    {
        var byHost = traffic
            .Quotas(hosts.VisibleTo(Caller.Hosts), Request.Parameters.Text("after"), Period, HttpContext.RequestAborted)
            .Take(HostsPerPage + 1).ToList();
        Lines = [.. byHost.Take(HostsPerPage).SelectMany(lines => lines)];
        MoreAfter = byHost.Count > HostsPerPage ? Lines[^1].Host : null;
    }
}
