using Argus.Head.Alerting.History;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named)]
internal sealed class HostTrafficModel(Traffic traffic) : SitePage
{
    public TrafficSpan Period => Traffic.PeriodOf(Request.Parameters, Now);

    public List<TrafficLine> Lines { get; private set; } = [];

    protected override UsualRange UsualRange => UsualRange.Period;

    protected override async Task LoadAsync() => Lines = await traffic.OfAsync(Host, Period);
}
