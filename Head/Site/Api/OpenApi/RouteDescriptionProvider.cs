using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>Adds the bodies, failures and tags that the framework cannot find in a handler's signature.</summary>
internal sealed class RouteDescriptionProvider : IApiDescriptionProvider
{
    public int Order => 0;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        foreach (var route in context.Results)
        {
            var tag = route.RelativePath!.Split('/') is ["api", _, var first, ..] ? first.Split('.')[0] : "other";
            route.ActionDescriptor.EndpointMetadata.Add(new TagsAttribute(tag));
            if (route.Metadata<RequestContent>().LastOrDefault() is { } body)
            {
                route.SupportedRequestFormats.Add(new() { MediaType = body.ContentType });
                route.ParameterDescriptions.Add(
                    new() { Name = "body", Source = BindingSource.Body, Type = body.Type, IsRequired = !body.IsOptional });
            }

            foreach (var failure in route.Metadata<ExpectedFailure>())
            {
                AddFailure(route, failure.Status, failure.Meaning);
            }

            AddFailure(route, status: null, "A failure, with its cause: 400 for bad input, 401 without credentials, "
                + "403 with too weak ones, 404 for an unknown name.");
        }
    }

    // The interface asks for a second pass, which has nothing left to add.
    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
    }

    private static void AddFailure(ApiDescription route, int? status, string meaning)
    {
        var isText = route.Metadata<PlainTextErrors>().Any();
        route.SupportedResponseTypes.Add(new()
        {
            StatusCode = status ?? 0,
            IsDefaultResponse = status is null,
            Description = meaning,
            Type = isText ? typeof(string) : typeof(Problem),
            ApiResponseFormats = [new() { MediaType = isText ? "text/plain" : "application/problem+json" }],
        });
    }
}

internal static class ApiDescriptionExtensions
{
    public static IEnumerable<T> Metadata<T>(this ApiDescription route) => route.ActionDescriptor.EndpointMetadata.OfType<T>();
}
