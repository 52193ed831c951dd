using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Graphs;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class DashboardEndpoints
{
    private enum PanelKind
    {
        Heading,
        Graph,
        Compare,
        Flows,
    }

    public static void MapDashboards(this IEndpointRouteBuilder api)
    {
        api.MapGet("/dashboards", List).Allow(AccessRule.Read).Describe("listDashboards", "List the dashboards");
        api.MapGet("/dashboards/{name}", ReadAsync).Allow(AccessRule.Read)
            .Describe("readDashboard", "Read a dashboard's panels", QueryParameter.Period("the dashboard's range"));
    }

    private static IEnumerable<DashboardEntryJson> List(ListPage page, RunningConfig config) =>
        page.Of(config.Get<DashboardSettings>().All)
            .Select(each => new DashboardEntryJson(each.Name, each.Description, (long)each.Range.TotalSeconds));

    private static async Task<DashboardJson> ReadAsync(HttpContext context, RunningConfig config, DashboardResolver resolver)
    {
        var (dashboard, now) = (config.Get<DashboardSettings>().Named(context.Request.NamesIn("name")), context.Now);
        var range = TimeRange.Of(dashboard.From(context.Request.Parameters, now), context.Request.Parameters.Text("to"), now);
        var panels = await resolver.ResolveAsync(dashboard, range, context.RequestAborted);
        return new(dashboard.Name, dashboard.Description, (long)dashboard.Range.TotalSeconds,
            panels.ConvertAll(each => Describe(each, range, context)));
    }

    private static PanelJson Describe(ResolvedPanel resolved, TimeRange range, HttpContext context)
    {
        var link = resolved.Link?.During(resolved.Panel.Range?.At(context.Now) ?? range);
        return new(
            resolved.Panel switch
            {
                HeadingPanel => PanelKind.Heading,
                GraphPanel => PanelKind.Graph,
                FlowsPanel => PanelKind.Flows,
                _ => PanelKind.Compare,
            },
            resolved.Title,
            resolved.Panel.IsWide,
            resolved.Problem,
            link is null ? null : context.Link(link.Svg()),
            link is null ? null : context.Link(link.Json()),
            resolved.Part is { } part ? RankingJson.Of(part.Ranking, part.Hosts) : null);
    }

    private sealed record DashboardEntryJson(string Name, string? Description, long RangeSeconds);

    private sealed record DashboardJson(string Name, string? Description, long RangeSeconds, IReadOnlyList<PanelJson> Panels);

    private sealed record PanelJson(
        PanelKind Kind, string Title, bool Wide, string? Problem, string? Image, string? Data, RankingJson? Ranking);
}
