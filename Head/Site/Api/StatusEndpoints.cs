using Argus.Head.Operations.Prometheus;
using Argus.Head.Operations.Status;
using Argus.Head.Platform.Metrics;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class StatusEndpoints
{
    public static void MapStatus(this IEndpointRouteBuilder routes)
    {
        // Made now, so that the counters of the features that it reads are there at the first scrape.
        var status = routes.ServiceProvider.GetRequiredService<StatusReader>();
        routes.MapGet("/healthz", Health).Allow(AccessRule.Public).Describe("checkHealth", "Tell whether reports are being taken")
            .Answers("text/plain")
            .Produces<string>(StatusCodes.Status503ServiceUnavailable, "text/plain");
        routes.MapGet("/metrics", Metrics).Allow(AccessRule.Read)
            .Describe("readOwnMetrics", "Read the Head's own figures in Prometheus' text format").Answers("text/plain");
        routes.MapGet("/api/v1/status", status.Read).Allow(AccessRule.Read)
            .Describe("readStatus", "Read the Head's own figures and limits");
    }

    // A damaged Head that can still store counts as ready. Otherwise a proxy would stop sending it reports to alert on.
    private static IResult Health(Readiness readiness, Database database) => readiness.Problem is { } problem
        ? Results.Text(problem + "\n", statusCode: StatusCodes.Status503ServiceUnavailable)
        : Results.Text(database is { Damage: null, DamagedRows.Count: 0 }
            ? "ok\n"
            : "degraded: the database is damaged; see /status\n");

    private static IResult Metrics(MetricsListener metrics)
    {
        using var text = new StringWriter();
        new PrometheusWriter(text).Write(metrics.Collect());
        return Results.Text(text.ToString(), PrometheusWriter.ContentType);
    }
}
