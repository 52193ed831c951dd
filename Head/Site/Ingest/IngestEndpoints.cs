using Argus.Eye.Contracts.Batches;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Ingest;

/// <summary>The routes that Eyes post to.</summary>
internal static class IngestEndpoints
{
    public static void AddReceivers(this IServiceCollection services) =>
        services.AddSingleton<ReportReceiver>().AddSingleton<BatchReceiver>();

    public static void MapIngest(this IEndpointRouteBuilder routes)
    {
        var intake = routes.MapGroup("").Allow(AccessRule.Report, HostScope.Filtered).WithMetadata(new PlainTextErrors());
        var receiver = routes.ServiceProvider.GetRequiredService<ReportReceiver>();
        TakesReport(intake.MapPost("/store", (HttpRequest request) => receiver.ReceiveAsync(request.HttpContext, stores: true)))
            .Describe("storeReport", "Store a report; the answer has a line for each warning");
        TakesReport(intake.MapPost("/test", (HttpRequest request) => receiver.ReceiveAsync(request.HttpContext, stores: false)))
            .Describe("testReport", "Check a report without storing it, and say what would fire");
        intake.MapPost("/store/flows", (HttpRequest request, BatchReceiver batches) => batches.ReceiveAsync(request.HttpContext))
            .Describe("storeFlows", "Store a batch of flow records, unless it was stored before").Takes(BatchHeader.MediaType)
            .Answers("text/plain")
            .Fails(StatusCodes.Status400BadRequest, "The batch is damaged.")
            .Fails(StatusCodes.Status413PayloadTooLarge, "The batch is too large, as it is or unpacked.")
            .Fails(StatusCodes.Status415UnsupportedMediaType, "The batch is of a later format than this Head reads.")
            .Fails(StatusCodes.Status503ServiceUnavailable,
                "The Head is busy, or its store fails. Try again after Retry-After seconds.");
    }

    private static RouteHandlerBuilder TakesReport(RouteHandlerBuilder route) =>
        route.Takes("application/xml").Answers("text/plain")
        .WithDescription("The body may have any content type, and be gzip.")
        .Fails(StatusCodes.Status400BadRequest, "The report is not valid. The answer gives line, column and cause.")
        .Fails(StatusCodes.Status413PayloadTooLarge, "The report is too large.")
        .Fails(StatusCodes.Status429TooManyRequests, "The sender is over a limit. Try again after Retry-After seconds.")
        .Fails(StatusCodes.Status503ServiceUnavailable, "The Head cannot take it just now. Try again after Retry-After seconds.");
}
