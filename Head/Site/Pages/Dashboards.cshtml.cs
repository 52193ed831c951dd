using Argus.Head.Charts.Dashboards;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class DashboardsModel(HostRegistry hosts, RunningConfig config) : SitePage
{
    public IReadOnlyList<Dashboard> Dashboards { get; } = config.Get<DashboardSettings>().All;

    public string StarterXml => DashboardXml.Starter(hosts.All.Select(host => host.Name).Min(StringComparer.OrdinalIgnoreCase));
}
