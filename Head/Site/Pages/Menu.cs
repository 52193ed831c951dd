namespace Argus.Head.Site.Pages;

internal sealed record MenuEntry(string Path, string Label, bool IsCurrent);

internal static class Menu
{
    public static IReadOnlyList<MenuEntry> Site(Caller caller, string? section)
    {
        var admin = caller.May(AccessRule.Admin) ? "admin/add-host" : "sign-in?next=admin%2Fadd-host";
        return
        [
            .. Entries(
                section, ("", "Hosts"), ("alerts", "Alerts"), ("dashboards", "Dashboards"), ("compare", "Compare"),
                ("availability", "Availability"), ("traffic", "Traffic"), ("flows", "Flows")),
            new("config", "Set-up", Setup(section).Any(entry => entry.IsCurrent)),
            .. caller.May(AccessRule.Operate) ? Entries(section, (admin, "Admin")) : [],
            .. Entries(section, ("docs", "Manual")),
        ];
    }

    public static IReadOnlyList<MenuEntry> Setup(string? section) =>
        Entries(section, ("config", "Configuration"), ("triggers", "Triggers"), ("test", "Test"), ("status", "Status"));

    public static IReadOnlyList<MenuEntry> Admin(string? title) => Entries(
        title, ("admin/add-host", "Add a host"), ("admin/users", "Users"), ("admin/tokens", "Tokens"),
        ("admin/audit", "Audit log"));

    private static MenuEntry[] Entries(string? current, params (string Path, string Label)[] entries) =>
        [.. entries.Select(entry => new MenuEntry(entry.Path, entry.Label, entry.Label == current))];
}
