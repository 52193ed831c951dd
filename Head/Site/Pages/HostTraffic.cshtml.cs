using Argus.Head.Alerting.History;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named)]
internal sealed class HostTrafficModel(Traffic traffic) : SitePage
{
    public TrafficPeriod Period => Traffic.PeriodOf(Request.Parameters);

    public List<TrafficLine> Lines => field ??= traffic.Of(Host, Period);
}
