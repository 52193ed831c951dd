using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>Adds who may call a route, and the parameters and headers that its handler deals with itself.</summary>
internal sealed class OperationTransformer : IOpenApiOperationTransformer
{
    public async Task TransformAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var route = context.Description;
        var allow = route.Metadata<AllowAttribute>().Last();
        operation.Description = $"{operation.Description} {Audience(allow)}".Trim();
        operation.Security = allow.Rule == AccessRule.Public ? [] : null;
        await AddParametersAsync(operation, context, cancellationToken);

        var successes = operation.Responses!.Where(each => each.Key.StartsWith('2')).Select(each => (OpenApiResponse)each.Value);
        foreach (var response in successes)
        {
            response.Headers = route.Metadata<ResponseHeader>().ToDictionary(
                header => header.Name,
                IOpenApiHeader (header) => new OpenApiHeader { Description = header.Meaning, Schema = Text() });
            MarkBinary(response.Content);
        }

        MarkBinary(operation.RequestBody?.Content);

        // An optional body is left out, rather than sent as null.
        if (operation.RequestBody?.Content?.Values.First() is { Schema.OneOf: [_, var record] } optional)
        {
            optional.Schema = record;
        }
    }

    private static async Task AddParametersAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var route = context.Description;
        var query = route.Metadata<QueryParameter>().ToList();
        var bound = operation.Parameters ?? [];
        var parameters = operation.Parameters = [];
        foreach (var name in RoutePatternFactory.Parse(route.RelativePath!).Parameters.Select(part => part.Name))
        {
            var meaning = $"The {name} that its list gives.";
            if (name == "host")
            {
                meaning = "The host's name in any letter case, or - to give it in the query.";
                query.Add(QueryParameter.Text(
                    "host", "The host's name when the path has -, for names that a proxy would rewrite there."));
            }

            Add(ParameterLocation.Path, name, meaning, true, bound.FirstOrDefault(each => each.Name == name)?.Schema ?? Text());
        }

        foreach (var parameter in query)
        {
            var schema = await context.GetOrCreateSchemaAsync(parameter.Type, cancellationToken: cancellation);
            (schema.Minimum, schema.Maximum) = parameter.Range is var (min, max) ? ($"{min}", $"{max}") : (null, null);
            Add(ParameterLocation.Query, parameter.Name, parameter.Meaning, parameter.IsRequired, schema);
        }

        foreach (var header in route.Metadata<RequestHeader>())
        {
            Add(ParameterLocation.Header, header.Name, header.Meaning, header.IsRequired, Text());
        }

        void Add(ParameterLocation place, string name, string meaning, bool isRequired, IOpenApiSchema schema) =>
            parameters.Add(
                new OpenApiParameter { In = place, Name = name, Description = meaning, Required = isRequired, Schema = schema });
    }

    private static string Audience(AllowAttribute allow)
    {
        var roles = AccountRules.TokenRoles.Where(role => new Caller(CallerKind.Token, "", role).May(allow.Rule))
            .Select(role => role.Word());
        return allow.Rule == AccessRule.Public
            ? "Open to anyone."
            : $"Needs the role {string.Join(" or ", roles)}{(Caller.Local.May(allow.Rule) ? ", or local mode" : "")}."
                + (allow.Scope == HostScope.Fleet ? " A token that is limited to some hosts is refused." : "");
    }

    private static void MarkBinary(IDictionary<string, OpenApiMediaType>? content)
    {
        foreach (var (_, media) in content?.Where(each => each.Key is "image/png" or "application/octet-stream") ?? [])
        {
            media.Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        }
    }

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };
}
