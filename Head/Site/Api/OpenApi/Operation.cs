using System.Reflection;
using System.Text.Json.Nodes;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Text;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.WebUtilities;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>
/// One route in the OpenAPI document: what the framework found in its handler's signature, and what the route says of itself.
/// </summary>
internal sealed class Operation(RouteEndpoint route, SchemaCatalog schemas)
{
    private readonly EndpointMetadataCollection _facts = route.Metadata;

    public JsonObject ToJson()
    {
        var allow = _facts.GetRequiredMetadata<AllowAttribute>();
        var operation = new JsonObject
        {
            ["operationId"] = _facts.GetRequiredMetadata<IEndpointNameMetadata>().EndpointName,
            ["summary"] = _facts.GetRequiredMetadata<IEndpointSummaryMetadata>().Summary,
            ["description"] = $"{_facts.GetMetadata<IEndpointDescriptionMetadata>()?.Description} {Audience(allow)}".Trim(),
            ["tags"] = new JsonArray(
                route.RoutePattern.RawText!.Split('/') is [_, "api", _, var first, ..] ? first.Split('.')[0] : "other"),
            ["parameters"] = new JsonArray([.. PathParameters(), .. QueryParameters(), .. HeaderParameters()]),
            ["responses"] = Responses(),
        };
        if (RequestBody() is { } body)
        {
            operation["requestBody"] = body;
        }

        if (allow.Rule == AccessRule.Public)
        {
            operation["security"] = new JsonArray();
        }

        return operation;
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

    private static JsonObject Parameter(string place, string name, string meaning, bool isRequired, JsonObject schema) =>
        new() { ["name"] = name, ["in"] = place, ["description"] = meaning, ["required"] = isRequired, ["schema"] = schema };

    private static JsonObject Text() => new() { ["type"] = "string" };

    private IEnumerable<JsonObject> PathParameters() => route.RoutePattern.Parameters.Select(part => Parameter(
        "path",
        part.Name,
        part.Name == "host"
            ? "The host's name in any letter case, or - to give it in the query."
            : $"The {part.Name} that its list gives.",
        isRequired: true,
        schemas.Of(_facts.GetMetadata<MethodInfo>()?.GetParameters().FirstOrDefault(each => each.Name == part.Name)?.ParameterType
            ?? typeof(string), false)));

    private IEnumerable<JsonObject> QueryParameters()
    {
        QueryParameter[] awkwardHost = route.RoutePattern.GetParameter("host") is null
            ? []
            : [QueryParameter.Text("host", "The host's name when the path has -, for names that a proxy would rewrite there.")];
        foreach (var parameter in _facts.GetOrderedMetadata<QueryParameter>().Concat(awkwardHost))
        {
            var schema = schemas.Of(parameter.Type, isAnswer: false);
            if (parameter.Range is var (min, max))
            {
                (schema["minimum"], schema["maximum"]) = (min, max);
            }

            yield return Parameter("query", parameter.Name, parameter.Meaning, parameter.IsRequired, schema);
        }
    }

    private IEnumerable<JsonObject> HeaderParameters() =>
        _facts.GetOrderedMetadata<RequestHeader>()
            .Select(header => Parameter("header", header.Name, header.Meaning, header.IsRequired, Text()));

    private JsonObject? RequestBody() =>
        _facts.GetMetadata<RequestContent>() is { } own ? Body(own.ContentType, own.Type, !own.IsOptional)
        : _facts.GetMetadata<IAcceptsMetadata>() is { RequestType: { } type } bound
            ? Body(bound.ContentTypes[0], type, !bound.IsOptional)
        : null;

    private JsonObject Body(string contentType, Type type, bool isRequired) =>
        new() { ["required"] = isRequired, ["content"] = Content([(contentType, type)], isAnswer: false) };

    private JsonObject Content(IEnumerable<(string ContentType, Type Type)> forms, bool isAnswer)
    {
        var content = new JsonObject();
        foreach (var (contentType, type) in forms)
        {
            var schema = contentType is "image/png" or "application/octet-stream"
                ? new() { ["type"] = "string", ["format"] = "binary" }
                : type == typeof(JsonObject) ? new() { ["type"] = "object" }
                : schemas.Of(type, isAnswer);
            content[contentType.Split(';')[0]] = new JsonObject { ["schema"] = schema };
        }

        return content;
    }

    private JsonObject Responses()
    {
        var responses = new JsonObject();
        foreach (var answers in _facts.GetOrderedMetadata<IProducesResponseTypeMetadata>().GroupBy(answer => answer.StatusCode))
        {
            var forms = answers.Where(answer => answer.Type is not null && answer.Type != typeof(void))
                .SelectMany(answer => answer.ContentTypes, (answer, contentType) => (contentType, answer.Type!));
            responses[$"{answers.Key}"] = new JsonObject
            {
                ["description"] = ReasonPhrases.GetReasonPhrase(answers.Key),
                ["headers"] = new JsonObject(_facts.GetOrderedMetadata<ResponseHeader>().Select(header =>
                    KeyValuePair.Create<string, JsonNode?>(
                        header.Name, new JsonObject { ["description"] = header.Meaning, ["schema"] = Text() }))),
                ["content"] = Content(forms, isAnswer: true),
            };
        }

        foreach (var failure in _facts.GetOrderedMetadata<ExpectedFailure>())
        {
            responses[$"{failure.Status}"] = Failure(failure.Meaning);
        }

        responses["default"] = Failure("A failure, with its cause: 400 for bad input, 401 without credentials, "
            + "403 with too weak ones, 404 for an unknown name.");
        return responses;
    }

    private JsonObject Failure(string meaning) => new()
    {
        ["description"] = meaning,
        ["content"] = Content(
            [_facts.GetMetadata<PlainTextErrors>() is null
                ? ("application/problem+json", typeof(Problem))
                : ("text/plain", typeof(string))],
            true),
    };
}
