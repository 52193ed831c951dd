using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Primitives;

namespace Argus.Head.Site.Http;

/// <summary>
/// Makes a page again without a parameter that it refused, so that a wrong entry ends on its own form and not on the error page.
/// </summary>
internal sealed class WrongParameterMiddleware(RequestDelegate next)
{
    private const int MaxIgnored = 8;

    public Task InvokeAsync(HttpContext context) =>
        HttpMethods.IsGet(context.Request.Method) && context.Request.WantsPage
        && context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null
            ? ShowAsync(context, context.Request.Query.ToDictionary(StringComparer.OrdinalIgnoreCase))
            : next(context);

    private async Task ShowAsync(HttpContext context, Dictionary<string, StringValues> query)
    {
        var refusals = Refusal.Of(context);
        try
        {
            await next(context);
        }
        catch (RequestException wrong) when (!context.Response.HasStarted
            && wrong is { Kind: FailureKind.Invalid } or { Kind: FailureKind.NotFound, Field: not null })
        {
            refusals.RemoveAll(refusal => refusal.Ignored is null);
            if (refusals.Count == MaxIgnored || wrong.Field is null || !query.Remove(wrong.Field, out var typed))
            {
                // The page cannot do without what was ignored, so the first cause is the one to tell.
                throw refusals is [var first, ..] ? RequestException.Invalid(first.Message) : wrong;
            }

            refusals.ForEach(refusal => refusal.IsShown = false);
            refusals.Add(new(wrong.Message, wrong.Field) { Ignored = typed[0] ?? "" });
            context.Request.QueryString = QueryString.Create(query);
            context.Response.StatusCode = wrong.Kind.Status();
            await ShowAsync(context, query);
        }
    }
}
