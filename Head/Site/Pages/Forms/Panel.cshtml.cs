using System.Xml.Linq;
using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>Adds the graph or comparison that the URL names to a dashboard.</summary>
[Allow(AccessRule.Admin)]
internal sealed class PanelModel(HostPlans plans, IFlowPanels flows) : ConfigFormPage
{
    private XElement _panel = null!;

    public string Title { get; private set; } = "";

    public TimeRange Range { get; private set; } = null!;

    public IEnumerable<string> Dashboards => Running.Get<DashboardSettings>().All.Select(each => each.Name);

    protected override IEnumerable<(string, string?)> Defaults =>
        [("dashboard", Dashboards.FirstOrDefault()), ("name", Dashboards.Any() ? null : "Overview"), ("range", "own")];

    protected override string Summary => $"added {Title} to the dashboard {DashboardForms.TargetOf(Fields)}";

    protected override string Next => Running.Get<DashboardSettings>().Named([DashboardForms.TargetOf(Fields)]).Path;

    protected override async Task RequireSubjectAsync()
    {
        var query = Request.Parameters;
        Range = TimeRange.Of(query, HttpContext.Now);
        (_panel, Title) = query.Text("of") switch
        {
            "compare" when Comparison.Read(query, Caller.Hosts) is var comparison => (comparison.ToXml(), comparison.Datasource),
            "flows" => (PanelOf("flows", FlowsPanel.Names.Select(name => (name, query.Text(name)))), flows.Graph(query).Title),
            _ => await GraphOfAsync(query),
        };
    }

    protected override void Change(ConfigDraft draft) => DashboardForms.AddPanel(draft, new(_panel), Range, Fields);

    private static XElement PanelOf(string kind, IEnumerable<(string Name, string? Value)> settings) =>
        new(kind, settings.Select(each => ConfigSnippet.Optional(each.Name, each.Value)));

    private async Task<(XElement, string)> GraphOfAsync(QueryValues query)
    {
        var settings = Running.Get<GraphSettings>();
        var request = GraphRequest.Read(query, HttpContext.Now, settings.Limits);
        var subject = GraphSubject.Of(Host, await plans.OfAsync(Host), request, settings);
        var series = request.Series.Select(name => ("datasource", (string?)name));

        // A permanent link has both a graph and its lines, and a panel takes one or the other.
        var key = request.Series is [] ? request.Key : null;
        return (PanelOf("graph", [("host", Host.Name), ("name", key), .. series]), $"{Host.Name}: {subject.Title}");
    }
}
