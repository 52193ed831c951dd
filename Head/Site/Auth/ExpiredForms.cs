using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Core.Infrastructure;
using Microsoft.AspNetCore.Mvc.Filters;

namespace Argus.Head.Site.Auth;

/// <summary>Leads a form whose token or session has ended to the page that keeps it.</summary>
internal static class ExpiredForms
{
    public const string SignInParameter = "ended";

    /// <summary>Whether a browser vouches that one of the Head's own pages has posted it.</summary>
    public static bool IsOwnForm(this HttpRequest request) =>
        request is { HasFormContentType: true, WantsPage: true } && (request.Headers["Sec-Fetch-Site"] is [var site]
            ? site == "same-origin"
            : request.Headers.Origin.Count > 0 && !request.IsCrossOrigin());

    /// <summary>Where a redirect that keeps the method and the body sends the form.</summary>
    public static string ResendLink(HttpContext context, bool needsSignIn) => context.Link(
        "resend",
        ("next", UriHelper.BuildRelative(path: context.Request.Path, query: context.Request.QueryString)[1..]),
        (SignInParameter, needsSignIn ? "true" : null));

    /// <summary>Acts on a failed check of the antiforgery token.</summary>
    public sealed class TokenFilter : IAlwaysRunResultFilter
    {
        public void OnResultExecuting(ResultExecutingContext context)
        {
            if (context.Result is IAntiforgeryValidationFailedResult && context.HttpContext.Request.IsOwnForm())
            {
                var link = ResendLink(context.HttpContext, needsSignIn: false);
                context.Result = new RedirectResult(link, permanent: false, preserveMethod: true);
            }
        }

        public void OnResultExecuted(ResultExecutedContext context)
        {
        }
    }
}
