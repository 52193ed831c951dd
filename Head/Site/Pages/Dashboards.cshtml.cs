using Argus.Head.Charts.Dashboards;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class DashboardsModel(RunningConfig config) : SitePage
{
    public IReadOnlyList<Dashboard> Dashboards { get; } = config.Get<DashboardSettings>().All;
}
