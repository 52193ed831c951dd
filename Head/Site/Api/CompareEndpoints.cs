using Argus.Head.Charts.Comparisons;
using Argus.Head.Fleet.Selection;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class CompareEndpoints
{
    private static QueryParameter[] RankingQuery =>
    [
        QueryParameter.RequiredText(
            "datasource", "A series' name, such as cpu.busy-percent, or a pattern with * and ?, such as snmp.in-errors[*]."),
        QueryParameter.Hosts,
        QueryParameter.Text("unit", "Only series in this unit, or none. A pattern by default takes its commonest."),
        .. QueryParameter.Span,
        QueryParameter.Choice<RankBy>("by", "What hosts are ranked by; by default their average."),
        QueryParameter.Choice<RankOrder>("order", "Whether the highest, as by default, or the lowest comes first."),
        QueryParameter.Choice<ComparisonView>("view", "The page's layout. It is checked, and does not change this answer."),
    ];

    public static void MapCompare(this IEndpointRouteBuilder api)
    {
        api.MapGet("/compare", RankAsync).Allow(AccessRule.Read, HostScope.Filtered)
            .Describe("compareHosts", "Rank hosts by one series", RankingQuery);
        api.MapRankingCsv().Describe("compareHostsAsCsv", "Rank hosts by one series, as CSV", RankingQuery).Answers("text/csv");
        api.MapGet("/compare/datasources", FindAsync).Allow(AccessRule.Read, HostScope.Filtered).Describe(
            "findDatasources",
            "List the names of series, each with how many hosts have it",
            QueryParameter.Hosts,
            QueryParameter.Text("q", "Words that must each be in the name or in its graph's title."));
    }

    public static RouteHandlerBuilder MapRankingCsv(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/compare.csv", RankAsCsvAsync).Allow(AccessRule.Read, HostScope.Filtered);

    private static async Task<IResult> RankAsCsvAsync(HttpRequest request, Ranker ranker, CancellationToken cancellation)
    {
        var ranking = await ranker.RankAsync(request.Parameters, request.VisibleHosts, cancellation);
        var rows = ranking.Hosts.Select(object?[] (host, index) =>
        [
            index + 1, host.Host, host.Unit, host.Last, host.Average, host.Max, host.P95, host.LastTime, host.Step,
            .. OfPattern(host.Datasource, host.Item),
        ]);

        // CSV has no place for a remark, so the file's name says that the ranking is partial.
        var remark = ranking.Coverage is { StoppedAfter: not null } part ? $"-only-{part.Visited}-of-{part.Selected}-hosts" : "";
        remark += ranking.OtherUnits.Count > 0 ? "-only-one-unit" : "";
        object?[] headings =
            ["rank", "host", "unit", "last", "average", "max", "p95", "lastTime", "step", .. OfPattern("datasource", "item")];
        return CsvResult.Of(request, $"ranking{remark}.csv", rows.Prepend(headings));

        object?[] OfPattern(params object?[] cells) => ranking.IsOfPattern ? cells : [];
    }

    private static async Task<RankingJson> RankAsync(HttpRequest request, ListPage page, Ranker ranker)
    {
        var ranking = await ranker.RankAsync(request.Parameters, request.VisibleHosts, request.HttpContext.RequestAborted);
        return RankingJson.Of(ranking, page.Of(ranking.Hosts));
    }

    private static async Task<CatalogJson> FindAsync(
        HttpRequest request, ListPage page, SeriesCatalog catalog, CancellationToken cancellation)
    {
        var hosts = HostSelection.Read(request.Parameters, request.VisibleHosts);
        var found = await catalog.FindAsync(hosts, request.Parameters.Text("q"), cancellation);
        return new(found.Coverage, found.IsFull, page.Of(found.Entries), found.Patterns);
    }

    private sealed record CatalogJson(
        Coverage Coverage, bool Truncated, IEnumerable<CatalogEntry> Datasources, IEnumerable<CatalogEntry> Patterns);
}
