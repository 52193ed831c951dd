using Argus.Eye.Contracts.Batches;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Ingest;

internal static class FlowIntakeEndpoints
{
    public static void MapFlowIntake(this IEndpointRouteBuilder routes) =>
        routes.MapPost(
            "/store/flows", (HttpRequest request, BatchReceiver receiver) => receiver.ReceiveAsync(request.HttpContext))
            .Allow(AccessRule.Report, HostScope.Filtered).WithMetadata(new PlainTextErrors())
            .Describe("storeFlows", "Store a batch of flow records, unless it was stored before").Takes(BatchHeader.MediaType)
            .Answers("text/plain")
            .Fails(StatusCodes.Status400BadRequest, "The batch is damaged.")
            .Fails(StatusCodes.Status413PayloadTooLarge, "The batch is too large, as it is or unpacked.")
            .Fails(StatusCodes.Status415UnsupportedMediaType, "The batch is of a later format than this Head reads.")
            .Fails(StatusCodes.Status503ServiceUnavailable,
                "The Head is busy, or its store fails. Try again after Retry-After seconds.");
}
