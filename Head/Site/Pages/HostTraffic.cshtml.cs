using Argus.Head.Alerting.History;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named)]
internal sealed class HostTrafficModel(HostRegistry hosts, Traffic traffic) : SitePage
{
    public MonitoredHost Host => field ??= hosts.Named(Request);

    public TrafficPeriod Period => Request.Parameters.Choice<TrafficPeriod>("period") ?? TrafficPeriod.Current;

    public List<TrafficLine> Lines => field ??= traffic.Of(Host, Period);
}
