using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Planning;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class GraphEndpoints
{
    public static void MapGraphs(this IEndpointRouteBuilder routes)
    {
        var (png, svg) = routes.MapGroup("").Allow(AccessRule.Read, HostScope.Named)
            .MapGraphImages((context, answer) => context.Service<RequestedCharts>().DrawAsync(context, answer));
        png.Describe("drawPng", "Draw a graph as PNG", GraphParameters.OfImage).Answers("image/png");
        svg.Describe("drawSvg", "Draw a graph as SVG", GraphParameters.OfImage).Answers("image/svg+xml");
        routes.MapGraphDownloads();
    }

    /// <summary>The two images, and what the crosshair reads beside them.</summary>
    /// <param name="draw">Builds the chart that a request names, and answers with it once a renderer is free.</param>
    public static (RouteHandlerBuilder Png, RouteHandlerBuilder Svg) MapGraphImages(
        this IEndpointRouteBuilder group, Func<HttpContext, Func<Chart, IResult>, Task<IResult>> draw)
    {
        group.MapGet("/graph/crosshair", (HttpContext context, ChartRenderer renderer) =>
            draw(context, chart => Results.Json(Crosshair.Of(renderer.Arrange(chart)))));
        return (
            group.MapGet("/graph.png", (HttpContext context, ChartRenderer renderer) =>
                draw(context, chart => Image(context, chart, renderer.Png(chart), "image/png", "png"))),
            group.MapGet("/graph.svg", (HttpContext context, ChartRenderer renderer) =>
                draw(context, chart => Image(context, chart, renderer.Svg(chart), "image/svg+xml; charset=utf-8", "svg"))));
    }

    public static void MapGraphData(this IEndpointRouteBuilder api)
    {
        var (csv, json) = api.MapGraphDownloads();
        csv.Describe("readGraphAsCsv", "Read a graph's numbers as CSV", GraphParameters.OfDownload).Answers("text/csv");
        json.Describe("readGraph", "Read a graph's numbers and marks", GraphParameters.OfDownload)
            .Produces<GraphDownloads.GraphJson>();
        api.MapGet("/hosts/{host}/graphs", ListAsync).Allow(AccessRule.Read, HostScope.Named).Describe(
            "listGraphs", "List a host's graphs",
            QueryParameter.Text("q", "Words that must each occur in a graph's title or in the name of one of its series."));
    }

    private static (RouteHandlerBuilder Csv, RouteHandlerBuilder Json) MapGraphDownloads(this IEndpointRouteBuilder routes)
    {
        var csv = routes.MapGet("/graph.csv", (HttpContext context, RequestedCharts charts) =>
            charts.DownloadAsync(context, (chart, values) => GraphDownloads.Csv(chart, values, context.Request)));
        var json = routes.MapGet("/graph.json", (HttpContext context, RequestedCharts charts) =>
            charts.DownloadAsync(context, (chart, values) => GraphDownloads.Json(chart, values, context.Response)));
        return (csv.Allow(AccessRule.Read, HostScope.Named), json.Allow(AccessRule.Read, HostScope.Named));
    }

    private static IResult Image(HttpContext context, Chart chart, byte[] image, string contentType, string extension)
    {
        GraphDownloads.Name(context.Response, "inline", chart, extension);
        return Results.Bytes(image, contentType);
    }

    private static async Task<IEnumerable<HostGraphJson>> ListAsync(HttpRequest request, ListPage page, HostPlans plans)
    {
        var graphs = (await plans.OfAsync(request.NamedHost)).Graphs.Matching(request.Parameters.Text("q"));
        return page.Of(graphs.GroupBy(graph => graph.Probe).SelectMany(probe => probe)).Select(graph =>
            new HostGraphJson(graph.Key, graph.Title, graph.Probe, graph.Unit, graph.Members.Select(member => member.Name)));
    }

    private sealed record HostGraphJson(string Graph, string Title, string Probe, string? Unit, IEnumerable<string> Datasources);
}
