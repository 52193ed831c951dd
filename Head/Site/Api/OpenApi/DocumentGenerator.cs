using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Argus.Head.Operations.Status;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>
/// Runs ASP.NET's OpenAPI generator over every route that has a summary. Its services live only for one request, so that a Head
/// whose document nobody reads never builds them.
/// </summary>
internal static class DocumentGenerator
{
    private const string Name = "v1";

    public static async Task<IResult> GenerateAsync(HttpContext context, CancellationToken cancellation)
    {
        var routes = context.Service<IApiDescriptionGroupCollectionProvider>();
        var schemas = new SchemaTransformer(routes);
        var converters = context.Service<IOptions<JsonOptions>>().Value.SerializerOptions.Converters;
        await using var services = new ServiceCollection()
            .AddSingleton(routes)
            .AddSingleton(context.Service<IHostEnvironment>())
            .ConfigureHttpJsonOptions(json =>
            {
                // Otherwise every number would be described as "a number or a string".
                json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
                json.SerializerOptions.Converters.Add(converters.OfType<JsonStringEnumConverter>().Single());
                json.SerializerOptions.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { schemas.Prepare } };
            })
            .AddOpenApi(Name, options =>
            {
                options.ShouldInclude = route => route.Metadata<IEndpointSummaryMetadata>().Any();
                options.CreateSchemaReferenceId = SchemaTransformer.NameOf;
                options.AddSchemaTransformer(schemas).AddOperationTransformer(new OperationTransformer());
            })
            .BuildServiceProvider();
        var document = await services.GetRequiredKeyedService<IOpenApiDocumentProvider>(Name)
            .GetOpenApiDocumentAsync(cancellation);
        AddGeneralParts(document, context.AbsoluteLink());
        return Results.Text(
            await document.SerializeAsJsonAsync(OpenApiSpecVersion.OpenApi3_1, cancellation), "application/json; charset=utf-8");
    }

    private static void AddGeneralParts(OpenApiDocument document, Uri address)
    {
        document.Info = new() { Title = "Argus", Version = StatusServices.Version };
        document.ExternalDocs = new() { Description = "The manual", Url = new(address, "docs/api") };
        document.Servers = [new() { Url = address.AbsoluteUri.TrimEnd('/') }];
        document.AddComponent<IOpenApiSecurityScheme>("token", new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "Made by argus-head token add.",
        });
        document.Security = [new() { [new("token", document)] = [] }];
    }
}
