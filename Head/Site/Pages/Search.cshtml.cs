using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Health;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Search;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Manual;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

/// <param name="Path">From the Head's base address.</param>
/// <param name="Status">A host's or an alert's.</param>
internal sealed record SearchResult(string Path, string Label, string? Detail = null, Enum? Status = null);

/// <param name="More">Where the rest is, if there is more. Without a path it is advice.</param>
internal sealed record SearchGroup(string Title, List<SearchResult> Results, (string? Path, string Label)? More);

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class SearchModel(
    FleetSearch search, FleetQuery fleet, HostRegistry hosts, HostStatuses statuses, AlertStore alerts, Menu menu,
    RunningConfig config)
    : SitePage
{
    private static readonly TimeSpan WhileTyping = TimeSpan.FromMilliseconds(500);
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private string[] _words = [];

    public string Query => string.Join(' ', _words);

    public List<SearchGroup> Groups { get; private set; } = [];

    public Coverage? Coverage { get; private set; }

    /// <summary>For the list that drops down from the search box.</summary>
    public bool IsBrief => Request.Parameters.Has("brief");

    private int Most => IsBrief ? 4 : 20;

    public IActionResult OnGet() =>
        Request.Parameters.Has("open") && Request.Parameters.Text("q") is { } name
        && hosts.Follow(name.Trim()) is { } host && Caller.Hosts.Covers(host.Name)
            ? Redirect(HttpContext.HostLink(host.Name))
            : Page();

    protected override async Task LoadAsync()
    {
        if (Request.Parameters.Text("q") is { Length: > ManualSearch.MaxQueryLength } text)
        {
            throw RequestException.Invalid("q", text, $"at most {ManualSearch.MaxQueryLength} characters");
        }

        _words = Request.Parameters.SearchWords() ?? [];
        if (_words.Length == 0)
        {
            return;
        }

        var allowed = IsBrief ? WhileTyping : fleet.TimeLimit;
        var hits = await search.FindAsync(_words, Caller.Hosts, Most, allowed, HttpContext.RequestAborted);
        Coverage = hits.Coverage;
        Groups = [Hosts(), Pages(), Alerts(), Ports(hits), Graphs(hits), Manual()];
        Groups.RemoveAll(group => group.Results.Count == 0);
    }

    private SearchGroup Hosts()
    {
        var found = search.Hosts(_words, Caller.Hosts);
        var results = found.Select(host => new SearchResult(
            HostAddress.PathOf(host.Name), host.Name, DetailOf(host), statuses.Of(host).Status));
        return Group("Hosts", results, WithQuery(""), $"All {found.Count.Counted("host")}");
    }

    private string? DetailOf(MonitoredHost host) => string.Join(
        ", ",
        host.FormerNames.Where(name => !Caller.Hosts.IsLimited && name.Split(' ').Intersect(_words, AnyCase).Any())
            .Select(name => $"formerly {name}").Concat(host.Tags)).NullIfEmpty();

    private SearchGroup Pages()
    {
        var pages =
            from menuGroup in menu.GroupsFor(Caller)
            from page in menuGroup.Pages
            where HasWords($"{page.Label} {page.Keywords} {menuGroup.Label}")
            orderby HasWords(page.Label) descending
            select new SearchResult(menu.PathFor(page, Caller), page.Label, menuGroup.Label);
        var dashboards =
            from dashboard in config.Get<DashboardSettings>().All
            where !Caller.Hosts.IsLimited && HasWords($"{dashboard.Name} {dashboard.Description} dashboard")
            select new SearchResult(dashboard.Path, dashboard.Name, "Dashboard");
        return Group("Pages", pages.Concat(dashboards));
    }

    private SearchGroup Alerts()
    {
        AlertSearch open = new()
        {
            Words = _words,
            HostIds = Caller.Hosts.IsLimited ? [.. hosts.VisibleTo(Caller.Hosts).Select(host => host.Id)] : null,
        };
        var results = alerts.Find(open, 0, Most + 1).Select(alert => new SearchResult(
            HostAddress.PathOf(alert.Host), alert.Info, $"{alert.Host} · {alert.Trigger}", alert.State));
        return Group("Open alerts", results, WithQuery("alerts"), $"All {alerts.Count(open).Counted("alert")}");
    }

    private SearchGroup Ports(FleetHits hits) => Group("Ports", hits.Ports.Select(hit => new SearchResult(
        HostAddress.PathOf(hit.Host.Name, "/port", ("port", hit.Port.Name)),
        hit.Port.Name,
        string.Join(" · ", new[] { hit.Host.Name, hit.Port.Alias ?? hit.Port.Description }.OfType<string>()))));

    private SearchGroup Graphs(FleetHits hits)
    {
        var results = hits.Graphs.Select(hit => new SearchResult(
            GraphLink.Overview(hit.Host.Name, hit.Graph, config.Get<GraphSettings>()).Page!, hit.Graph.Title, hit.Host.Name));
        return Group("Graphs", results, advice: "There are more: add a host's name.");
    }

    private SearchGroup Manual()
    {
        var results = ManualSearch.Find(Query).Best.Select(hit => new SearchResult(
            $"docs/{hit.Page.Name}{(hit.Anchor is null ? "" : $"#{hit.Anchor}")}",
            hit.Anchor is null ? hit.Page.Title : hit.Heading,
            hit.Anchor is null ? null : hit.Page.Title));
        return Group("Manual", results, WithQuery("docs"), "More in the manual");
    }

    private SearchGroup Group(
        string title, IEnumerable<SearchResult> results, string? rest = null, string advice = "There are more: add a word.")
    {
        List<SearchResult> first = [.. results.Take(Most + 1)];
        return new(title, [.. first.Take(Most)], first.Count > Most ? (rest, advice) : null);
    }

    private string WithQuery(string path) => path + QueryValues.Encode(("q", Query));

    private bool HasWords(string text) => _words.All(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
