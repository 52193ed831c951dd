using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Charts.Dashboards;

/// <summary>Looks up the hosts and series that a dashboard names. A missing one affects only its panel.</summary>
internal sealed class DashboardResolver(
    HostRegistry hosts, HostPlans plans, Ranker ranker, FleetQuery fleet, IFlowPanels flows, RunningConfig config,
    TimeProvider time)
{
    public async Task<List<ResolvedPanel>> ResolveAsync(Dashboard dashboard, TimeRange range, CancellationToken cancellation)
    {
        var settings = config.Get<GraphSettings>();
        var (started, rankingsLeft) = (time.GetTimestamp(), dashboard.Panels.OfType<ComparePanel>().Count());
        List<ResolvedPanel> resolved = [];
        foreach (var panel in dashboard.Panels)
        {
            var shown = panel.Range?.At(time.GetUtcNow()) ?? range;
            resolved.Add(panel switch
            {
                GraphPanel graph => await ResolveAsync(graph, range, settings),
                ComparePanel compare =>
                    Resolve(compare, await ranker.RankAsync(compare.Comparison, shown, NextShare(), cancellation), settings),
                FlowsPanel ofFlows => Resolve(ofFlows, settings),
                _ => new(panel, panel.Title!),
            });
        }

        return resolved;

        // What one ranking leaves unused goes to the later ones.
        TimeSpan NextShare() => (fleet.TimeLimit - time.GetElapsedTime(started)) / rankingsLeft--;
    }

    private static ResolvedPanel Resolve(ComparePanel panel, Ranking ranking, GraphSettings settings)
    {
        var page = new RankingPage(panel.Comparison, ranking, [.. RankedRow.Of(ranking).Take(panel.Limit)]);
        var link = panel.Comparison.View == ComparisonView.Overlaid ? page.Graph(settings) : null;
        return new(panel, panel.Title ?? panel.Comparison.Datasource, Sized(link, panel, page.Drawn.Count, settings),
            page.WhyEmpty, page);
    }

    private static GraphLink? Sized(GraphLink? link, Panel panel, int lines, GraphSettings settings) =>
        link is null
            ? null
            : link with
            {
                Size = (panel.IsWide ? settings.Size : settings.OverviewSize).ForLines(lines, settings.Limits),
                From = panel.Range?.From,
                To = panel.Range?.To,
            };

    private ResolvedPanel Resolve(FlowsPanel panel, GraphSettings settings)
    {
        try
        {
            var (link, title) = flows.Graph(panel.Parameters);
            return new(panel, panel.Title ?? title, Sized(link, panel, Comparison.Lines + 1, settings));
        }
        catch (RequestException refusal)
        {
            return new(panel, panel.Title ?? "Flows", Problem: refusal.Message);
        }
    }

    private async Task<ResolvedPanel> ResolveAsync(GraphPanel panel, TimeRange range, GraphSettings settings)
    {
        var host = hosts.Follow(panel.Host);
        var title = panel.Title ?? $"{host?.Name ?? panel.Host}: {panel.Graph ?? string.Join(", ", panel.Datasources)}";
        if (host is null)
        {
            return new(panel, title, Problem: $"No host named '{panel.Host}' has reported.");
        }

        var plan = await plans.OfAsync(host);
        if (panel.Graph is { } name)
        {
            var graph = plan.FindGraph(name, range.From, range.To)
                ?? plan.Graphs.FirstOrDefault(each => each.Title.Equals(name, StringComparison.OrdinalIgnoreCase));
            return graph is not null
                ? new(panel, title, Sized(GraphLink.Overview(host.Name, graph, settings), panel, graph.Members.Count, settings))
                : new(panel, title, Problem: $"{host.Name} has no graph named '{name}'.");
        }

        List<string> present = [.. panel.Datasources.Where(each => plan.FindSeries(each) is not null)];
        var missing = string.Join(" or ", panel.Datasources.Except(present).Select(each => $"'{each}'"));
        var link = present.Count > 0 ? GraphLink.Wide(host.Name, present, settings) : null;
        return new(panel, title, Sized(link, panel, present.Count, settings),
            missing.Length > 0 ? $"{host.Name} has no data source named {missing}." : null);
    }
}
