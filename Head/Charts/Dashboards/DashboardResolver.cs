using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Charts.Dashboards;

/// <summary>Looks up the hosts and series that a dashboard names. What is missing costs only its own panel.</summary>
internal sealed class DashboardResolver(
    HostRegistry hosts, HostPlans plans, Ranker ranker, FleetQuery survey, RunningConfig config, TimeProvider time)
{
    public async Task<List<ResolvedPanel>> FillAsync(Dashboard dashboard, TimeRange range, CancellationToken cancellation)
    {
        var settings = config.Get<GraphSettings>();
        var (started, rankingsLeft) = (time.GetTimestamp(), dashboard.Panels.OfType<ComparePanel>().Count());
        List<ResolvedPanel> filled = [];
        foreach (var panel in dashboard.Panels)
        {
            filled.Add(panel switch
            {
                GraphPanel graph => Fill(graph, settings),
                ComparePanel compare =>
                    Fill(compare, await ranker.RankAsync(compare.Comparison, range, NextShare(), cancellation), settings),
                _ => new(panel, panel.Title!),
            });
        }

        return filled;

        // What one ranking leaves unused goes to the later ones.
        TimeSpan NextShare() => (survey.TimeLimit - time.GetElapsedTime(started)) / rankingsLeft--;
    }

    private static ResolvedPanel Fill(ComparePanel panel, Ranking ranking, GraphSettings settings)
    {
        var part = new RankingPage(panel.Comparison, ranking, 0, panel.Limit);
        var link = panel.Comparison.View == ComparisonView.Overlaid ? part.Graph(settings) : null;
        return new(panel, panel.Title ?? panel.Comparison.Datasource, Sized(link, panel, part.Drawn.Count, settings),
            part.WhyEmpty, part);
    }

    private static GraphLink? Sized(GraphLink? link, Panel panel, int lines, GraphSettings settings) =>
        link is null
            ? null
            : link with { Size = (panel.IsWide ? settings.Size : settings.OverviewSize).ForLines(lines, settings.Limits) };

    private ResolvedPanel Fill(GraphPanel panel, GraphSettings settings)
    {
        var title = panel.Title ?? $"{panel.Host}: {panel.Graph ?? string.Join(", ", panel.Datasources)}";
        if (hosts.Find(panel.Host) is not { } host)
        {
            return new(panel, title, Problem: $"No host named '{panel.Host}' has reported.");
        }

        var plan = plans.Of(host);
        if (panel.Graph is { } name)
        {
            return (plan.FindGraph(name)
                ?? plan.Graphs.FirstOrDefault(each => each.Title.Equals(name, StringComparison.OrdinalIgnoreCase))) is { } graph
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
