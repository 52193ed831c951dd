using System.Text.Json.Nodes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api.OpenApi;

internal static class OpenApiEndpoints
{
    public static void MapOpenApi(this IEndpointRouteBuilder api) => api
        .MapGet("/openapi.json", ReadAsync).Produces<JsonObject>()
        .Allow(AccessRule.Read, HostScope.Filtered).Describe("readOpenApi", "Read this document");

    private static async Task<IResult> ReadAsync(HttpContext context, CancellationToken cancellation) => Results.Text(
        await DocumentGenerator.GenerateAsync(context.RequestServices, context.AbsoluteLink(), cancellation),
        "application/json; charset=utf-8");
}
