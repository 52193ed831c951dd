using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class DashboardModel(DashboardResolver resolver, RunningConfig config) : SitePage
{
    public Dashboard Dashboard => field ??= config.Get<DashboardSettings>().Named(Request.NamesIn("name"));

    public List<ResolvedPanel> Panels { get; private set; } = [];

    public int GraphsPerRow => config.Get<GraphSettings>().GraphsPerRow;

    protected override async Task LoadAsync()
    {
        // The picker and the graphs take their range from the query.
        Request.QueryString = new(Request.QueryWith("from", Dashboard.From(Request.Parameters, Now)));
        Panels = await resolver.ResolveAsync(Dashboard, TimeRange.Of(Request.Parameters, Now), HttpContext.RequestAborted);
    }
}
