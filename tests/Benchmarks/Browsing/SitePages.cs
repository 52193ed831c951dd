namespace Argus.Benchmarks.Browsing;

/// <summary>Each kind of page, as an admin sees it with the simulated fleet.</summary>
internal static class SitePages
{
    public const string Dashboards = """
        <dashboards><dashboard><name>shop</name>
          <graph><host>web-01</host><datasource>cpu.busy-percent</datasource></graph>
          <compare><hosts>tag:production</hosts><datasource>memory.used-percent</datasource></compare>
          <compare><datasource>disk.used-percent[/var]</datasource><view>ranked</view></compare>
        </dashboard></dashboards>
        """;

    public static readonly string[] Paths =
    [
        "/", "/host/web-01", "/host/switch-01", "/host/web-01/datasource?datasource=cpu.busy-percent", "/host/web-01/traffic",
        "/host/web-01/rename", "/host/switch-01/port?port=Gi1/0/1", "/dashboards",
        "/alerts", "/alerts/history", "/alerts/silences", "/dashboards/shop", "/compare?datasource=cpu.busy-percent",
        "/availability", "/traffic", "/eyes",
        "/flows?by=src,dport", "/flows?view=interfaces", "/flows?view=conversations", "/flows?view=denied", "/flows?view=records",
        "/config", "/config/edit", "/triggers?expression=//filesystem", "/test", "/status", "/admin/add-host", "/admin/users",
        "/admin/tokens", "/admin/audit", "/account", "/docs/eye",
        "/docs?q=disk+full", "/search?q=disk",
        "/config/triggers", "/config/actions", "/config/checks", "/config/tags", "/config/dashboard?dashboard=shop",
        "/config/panel?host=web-01&datasource=cpu.busy-percent", "/config/alert?host=web-01&datasource=cpu.busy-percent",
        "/config/override?trigger=disk-full&host=web-01", "/datasources/remove?pattern=cpu.*&hosts=*",
    ];
}
