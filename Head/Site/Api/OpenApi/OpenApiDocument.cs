using System.Text.Json;
using System.Text.Json.Nodes;
using Argus.Head.Platform.Access;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.Options;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>
/// The OpenAPI document of every route that has a summary. It is made from the routing table when asked for, and not kept.
/// </summary>
internal static class OpenApiDocument
{
    public static void MapOpenApi(this IEndpointRouteBuilder api) => api
        .MapGet("/openapi.json", (HttpContext context, EndpointDataSource routes, IOptions<JsonOptions> json) =>
            Build(routes.Endpoints, json.Value.SerializerOptions, context.AbsoluteLink()))
        .Allow(AccessRule.Read, HostScope.Filtered).Describe("readOpenApi", "Read this document");

    private static JsonObject Build(IEnumerable<Endpoint> endpoints, JsonSerializerOptions serializer, Uri head)
    {
        var schemas = new SchemaCatalog(serializer);
        var paths = new JsonObject();
        var described = endpoints.OfType<RouteEndpoint>()
            .Where(route => route.Metadata.GetMetadata<IEndpointSummaryMetadata>() is not null);
        foreach (var route in described.OrderBy(PathOf, StringComparer.Ordinal))
        {
            var path = paths[PathOf(route)] ??= new JsonObject();
            foreach (var method in route.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods)
            {
                path[method.ToLowerInvariant()] = new Operation(route, schemas).ToJson();
            }
        }

        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = "Argus",
                ["version"] = typeof(OpenApiDocument).Assembly.GetName().Version!.ToString(3),
            },
            ["externalDocs"] = new JsonObject { ["description"] = "The manual", ["url"] = $"{head.AbsoluteUri}docs/api" },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = head.AbsoluteUri.TrimEnd('/') }),
            ["security"] = new JsonArray(new JsonObject { ["token"] = new JsonArray() }),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["schemas"] = schemas.Named,
                ["securitySchemes"] = new JsonObject
                {
                    ["token"] = new JsonObject
                    {
                        ["type"] = "http",
                        ["scheme"] = "bearer",
                        ["description"] = "Made by argus-head token add.",
                    },
                },
            },
        };
    }

    // Without constraints: {id:long} is {id}.
    private static string PathOf(RouteEndpoint route) => "/" + string.Join('/', route.RoutePattern.PathSegments.Select(segment =>
        string.Concat(segment.Parts.Select(part => part switch
        {
            RoutePatternParameterPart parameter => $"{{{parameter.Name}}}",
            RoutePatternSeparatorPart separator => separator.Content,
            _ => ((RoutePatternLiteralPart)part).Content,
        }))));
}
