using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Argus.Head.Site.Pages;

/// <param name="Path">From the Head's base address.</param>
/// <param name="Keywords">Other words by which the search finds the page.</param>
internal sealed record MenuPage(string Path, string Label, string Keywords = "");

/// <param name="Pages">The top bar leads to the first.</param>
internal sealed record MenuGroup(string Label, params MenuPage[] Pages);

internal sealed record MenuEntry(string Path, string Label, bool IsCurrent);

/// <param name="Group">The label of the group that <paramref name="Submenu"/> lists.</param>
/// <param name="Submenu">Empty on a page that lies under no entry, such as a host's.</param>
internal sealed record Menus(IReadOnlyList<MenuEntry> Top, string? Group, IReadOnlyList<MenuEntry> Submenu);

/// <summary>The top bar and its sub-menus. A page is offered to those whom its route admits.</summary>
internal sealed class Menu(EndpointDataSource routes)
{
    private static readonly MenuGroup[] Groups =
    [
        new("Hosts",
            new("", "All hosts", "fleet servers overview"),
            new("availability", "Availability", "uptime outages"),
            new("eyes", "Eyes", "agents versions spool refused probes"),
            new("admin/add-host", "Add a host", "install eye agent"),
            new("config/checks", "Service checks", "add http ping tcp certificate dns snmp monitor"),
            new("config/tags", "Tags", "groups labels")),
        new("Alerts",
            new("alerts", "Open alerts", "problems acknowledge"),
            new("alerts/history", "History", "past alerts"),
            new("events", "Events"),
            new("alerts/silences", "Silences and maintenance", "mute window downtime"),
            new("config/triggers", "Triggers", "rules thresholds overrides"),
            new("config/actions", "Notifications", "actions mail email chat slack ntfy webhook"),
            new("triggers", "Try a trigger", "xpath expression")),
        new("Graphs",
            new("dashboards", "Dashboards", "panels"),
            new("compare", "Compare", "ranking top"),
            new("datasources/remove", "Remove series", "delete data sources pattern stopped")),
        new("Network",
            new("traffic", "Traffic", "bandwidth quota percentile"),
            new("flows", "Flows", "netflow sflow ipfix talkers")),
        new("Set-up",
            new("config", "Configuration", "settings setup xml editor"),
            new("test", "Test", "try report"),
            new("status", "Status", "health backups version"),
            new("admin/users", "Users", "admin accounts passwords"),
            new("admin/tokens", "Tokens", "admin api keys revoke"),
            new("admin/audit", "Audit log", "admin changes")),
    ];

    private readonly ILookup<string, AllowAttribute> _rules = routes.Endpoints.OfType<RouteEndpoint>()
        .Where(route => route.Metadata.GetMetadata<PageActionDescriptor>() is not null)
        .ToLookup(route => route.RoutePattern.RawText!.TrimStart('/'), route => route.Metadata.GetMetadata<AllowAttribute>()!);

    public IEnumerable<MenuGroup> GroupsFor(Caller caller) => Groups
        .Select(group => group with { Pages = [.. group.Pages.Where(page => IsOffered(page, caller))] })
        .Where(group => group.Pages.Length > 0);

    /// <param name="section">The label of a group or a page, which counts if the path lies under no entry.</param>
    public Menus At(PathString path, string? section, Caller caller)
    {
        var groups = GroupsFor(caller).ToList();
        var pages = groups.SelectMany(group => group.Pages).ToList();
        var here = pages
            .Where(page => page.Path is "" ? path.Value is "" or "/" : path.StartsWithSegments($"/{page.Path}"))
            .MaxBy(page => page.Path.Length);

        // The forms all lie under /config, but belong with what they change.
        here = here?.Path is "config" ? pages.Find(page => page.Label == section) ?? here : here;
        var current = groups.Find(group => group.Pages.Contains(here))
            ?? groups.Find(group => group.Label == section || group.Pages.Any(page => page.Label == section));
        return new(
            groups.ConvertAll(group => Entry(group.Pages[0], group.Label, group == current)),
            current?.Label,
            [.. (here is null ? [] : current!.Pages).Select(page => Entry(page, page.Label, page == here))]);

        MenuEntry Entry(MenuPage page, string label, bool isCurrent) => new(PathFor(page, caller), label, isCurrent);
    }

    /// <summary>In local mode an admin's page is reached by way of signing in.</summary>
    public string PathFor(MenuPage page, Caller caller) =>
        caller.May(AllowOf(page).Rule) ? page.Path : $"sign-in{QueryValues.Encode([("next", page.Path)])}";

    private bool IsOffered(MenuPage page, Caller caller) =>
        (caller.May(AllowOf(page).Rule) || caller.Kind == CallerKind.Local)
        && !(caller.Hosts.IsLimited && AllowOf(page).Scope != HostScope.Filtered);

    private AllowAttribute AllowOf(MenuPage page) => _rules[page.Path].First();
}
