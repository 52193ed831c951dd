using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Builds the chart that a request names, once a renderer is free.</summary>
internal sealed class RequestedCharts(HostCharts charts, RenderLimiter limiter, RunningConfig config)
{
    public Task<IResult> DrawAsync(HttpContext context, Func<Chart, IResult> answer) =>
        AnswerAsync(context, request => request, answer);

    public Task<IResult> DownloadAsync(HttpContext context, Func<Chart, Consolidation, IResult> answer)
    {
        var step = context.Request.Parameters.Integer("step", 1, int.MaxValue);
        var values = context.Request.Parameters.Choice<Consolidation>("cf");
        return AnswerAsync(
            context, request => request with { WantsEveryRow = true, Step = step }, chart => answer(chart, values ?? default));
    }

    private Task<IResult> AnswerAsync(HttpContext context, Func<GraphRequest, GraphRequest> adjust, Func<Chart, IResult> answer)
    {
        var limits = config.Get<LimitSettings>();
        var named = HostsOf(context, limits);
        var zone = ViewerZone.Of(context.Request);
        var request = adjust(GraphRequest.Read(context.Request.Parameters, context.Now, limits, zone));
        context.Response.Headers.CacheControl = "private, no-cache";
        return limiter.RunAsync(async () => answer(await charts.BuildAsync(named, request)), context.RequestAborted);
    }

    private static List<MonitoredHost> HostsOf(HttpContext context, LimitSettings limits)
    {
        var query = context.Request.Parameters;
        var given = query.All("host");
        List<string> names = [.. GraphRequest.AsksForPairs(query) ? given : given.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (names.Count < 2)
        {
            return [context.Request.NamedHost];
        }

        var cause = $"A graph can show {limits[Limit.SeriesPerGraph]} hosts, but {names.Count} are named";
        return names.Count > limits[Limit.SeriesPerGraph]
            ? throw limits.Refusal(Limit.SeriesPerGraph, FailureKind.Invalid, cause)
            : names.ConvertAll(name => context.Request.HostNamed(name));
    }
}
