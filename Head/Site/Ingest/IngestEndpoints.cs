using Argus.Eye.Contracts.Batches;
using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Ingest;

/// <summary>The routes that Eyes use.</summary>
internal static class IngestEndpoints
{
    public static void AddReceivers(this IServiceCollection services) =>
        services.AddSingleton<ReportReceiver>().AddSingleton<BatchReceiver>();

    public static void MapIngest(this IEndpointRouteBuilder routes)
    {
        var intake = routes.MapGroup("").Allow(AccessRule.Report, HostScope.Filtered).WithMetadata(new PlainTextErrors());
        var receiver = routes.ServiceProvider.GetRequiredService<ReportReceiver>();
        TakesReport(intake.MapPost("/store", (HttpRequest request) => receiver.ReceiveAsync(request.HttpContext, stores: true)))
            .WithMetadata(new FailureObserver((context, status, cause) => context.NoteRefusal(report: null, status, cause)))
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
        intake.MapGet($"/store{HandOutFormat.Path}", HandOutLines).Answers(HandOutFormat.MediaType)
            .Describe(
                "readHandedOutLines", "Read the probe lines that the configuration has for an Eye",
                QueryParameter.RequiredText(HandOutFormat.Host, "The Eye's name."),
                QueryParameter.Repeated(HandOutFormat.Tag, "A tag of the Eye."))
            .Fails(StatusCodes.Status409Conflict, "The lines are more than an Eye takes.");
        intake.MapGet($"/{EyeInstallLine.Route}{{file}}", SendPackage);
    }

    private static IResult HandOutLines(HttpContext context, LineHandOut handOut)
    {
        context.Response.Headers.CacheControl = "no-store";
        var query = context.Request.Parameters;
        var host = query.RequiredText(HandOutFormat.Host).Trim();
        context.Caller.Hosts.Require(host);

        // A report's tags are divided at commas too.
        var tags = query.All(HandOutFormat.Tag).SelectMany(tag => tag.Split(','));
        return Results.Text(handOut.Answer(host, tags), $"{HandOutFormat.MediaType}; charset=utf-8");
    }

    private static IResult SendPackage(string file, HttpResponse response, EyePackages packages)
    {
        response.Headers.CacheControl = "no-store";
        return Results.Stream(File.OpenRead(packages.PathOf(file)), "application/vnd.debian.binary-package");
    }

    private static RouteHandlerBuilder TakesReport(RouteHandlerBuilder route) =>
        route.Takes("application/xml").Answers("text/plain")
        .WithDescription("The body may have any content type, and be gzip.")
        .Fails(StatusCodes.Status400BadRequest, "The report is not valid. The answer gives line, column and cause.")
        .Fails(StatusCodes.Status413PayloadTooLarge, "The report is too large.")
        .Fails(StatusCodes.Status429TooManyRequests, "The sender is over a limit. Try again after Retry-After seconds.")
        .Fails(StatusCodes.Status503ServiceUnavailable, "The Head cannot take it just now. Try again after Retry-After seconds.");
}
