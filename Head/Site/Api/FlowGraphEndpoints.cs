using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows.Exploring;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Traffic over time. Under /flows it has the addresses that a host's graphs have under the base address.</summary>
internal static class FlowGraphEndpoints
{
    public static void MapFlowGraphs(this IEndpointRouteBuilder routes)
    {
        var page = routes.MapGroup("/flows").Allow(AccessRule.Read);
        page.MapGraphImages(DrawAsync);
        page.MapGet("/graph.json", JsonAsync);
        page.MapGet("/graph.csv", CsvAsync);
        routes.MapGet("/api/v1/flows/timeline", JsonAsync).DescribeFlows(
            "readFlowTimeline", "Read traffic over time, for the heaviest keys and the rest", FlowParameters.OfTimeline);
        routes.MapGet("/api/v1/flows/timeline.csv", CsvAsync)
            .DescribeFlows("readFlowTimelineAsCsv", "Read traffic over time, as CSV", FlowParameters.OfTimeline)
            .Answers("text/csv");
    }

    private static Task<(FlowTimelineJson Json, Chart Chart)> ReadAsync(HttpRequest request, FlowTimelines timelines)
    {
        var (context, query) = (request.HttpContext, request.Parameters);
        var flows = context.FlowRequestOf(query.Choice<FlowView>("view") ?? FlowView.Top).Grouped(query);
        return timelines.ReadAsync(flows, context.RequestAborted);
    }

    private static async Task<FlowTimelineJson> JsonAsync(HttpRequest request, FlowTimelines timelines) =>
        (await ReadAsync(request, timelines)).Json;

    private static async Task<IResult> CsvAsync(HttpRequest request, FlowTimelines timelines) =>
        GraphDownloads.Csv((await ReadAsync(request, timelines)).Chart, Consolidation.Average, request);

    private static async Task<IResult> DrawAsync(HttpContext context, Func<Chart, IResult> answer)
    {
        var look = new GraphRequest([], null, 0, 0).WithLook(
            context.Request.Parameters, context.Service<RunningConfig>().Get<LimitSettings>(), ViewerZone.Of(context.Request));
        var (_, chart) = await ReadAsync(context.Request, context.Service<FlowTimelines>());
        var size = new GraphSize(look.Width ?? chart.Size.Width, look.Height ?? chart.Size.Height);
        context.Response.Headers.CacheControl = "private, no-cache";
        return await context.Service<RenderLimiter>()
            .RunAsync(() => answer(chart with { Size = size, Theme = look.Theme, Zone = look.Zone }), context.RequestAborted);
    }
}
