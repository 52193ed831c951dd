using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Argus.Head.Site.Auth;

internal sealed class AccessMiddleware(RequestDelegate next)
{
    // Only those who may read are told that an address does not exist, or takes another method.
    private static readonly AllowAttribute NoRoute = new(AccessRule.Read, HostScope.Filtered);

    private Authenticator? _authenticator;

    public Task InvokeAsync(HttpContext context)
    {
        var route = context.GetEndpoint() as RouteEndpoint;
        var allow = (route is null ? NoRoute : route.Metadata.GetMetadata<AllowAttribute>())
            ?? throw RequestException.Forbidden("This route has no access rule.");
        var isPage = route?.Metadata.GetMetadata<PageActionDescriptor>() is not null;
        var rule = isPage && allow.Rule == AccessRule.Read && !context.Request.IsSafe() ? allow.Forms : allow.Rule;
        if (rule == AccessRule.Public && !isPage)
        {
            return next(context);
        }

        // Not injected: that would open the database before the command is ready to explain why it cannot.
        _authenticator ??= context.Service<Authenticator>();
        var caller = _authenticator.Identify(context, rule);
        context.Features.Set(caller);
        if (!caller.May(rule) && (route is not null || caller.Kind == CallerKind.Stranger))
        {
            return caller.Role is { } role
                ? throw RequestException.Forbidden($"{caller.Name} has the role {role.Word()}, but this needs {Needed(rule)}.")
                : AskForCredentials(context, rule);
        }

        // Pages check an antiforgery token themselves.
        if (caller.Kind == CallerKind.User && !isPage && !context.Request.IsSafe() && context.Request.IsCrossOrigin())
        {
            throw RequestException.Forbidden("Another site cannot make changes with your sign-in.");
        }

        if (caller.Hosts.IsLimited && rule != AccessRule.Public)
        {
            RequireScope(context.Request, caller.Hosts, allow.Scope);
        }

        return next(context);
    }

    private static void RequireScope(HttpRequest request, HostFilter hosts, HostScope scope)
    {
        if (scope == HostScope.Filtered)
        {
            return;
        }

        if (scope == HostScope.Fleet || request.NamesIn("host") is not [_, ..] named)
        {
            throw RequestException.Forbidden(
                $"This token is for the hosts {hosts.Globs}, and this address is not about one of them alone.");
        }

        if (request.FindHost(named) is null)
        {
            Array.ForEach(named, hosts.Require);
        }
    }

    private static Task AskForCredentials(HttpContext context, AccessRule rule)
    {
        var request = context.Request;
        var offeredToken = Authenticator.BearerToken(request) is not null;
        if (!offeredToken && rule is not (AccessRule.Report or AccessRule.Feed) && request.WantsPage)
        {
            if (request.IsOwnForm() && request.Path != "/sign-out")
            {
                var resend = ExpiredForms.ResendLink(context, needsSignIn: true);
                context.Response.Redirect(resend, permanent: false, preserveMethod: true);
                return Task.CompletedTask;
            }

            // Any other form is not kept, so its page is the place to come back to.
            var back = UriHelper.BuildRelative(path: request.Path, query: request.IsSafe() ? request.QueryString : default)[1..];
            context.Response.Redirect(context.Link("sign-in", ("next", back)));
            return Task.CompletedTask;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        throw new RequestException(
            FailureKind.Unauthorized,
            offeredToken
                ? "The token is unknown or revoked."
                : $"This needs {Needed(rule)}. Make a token with argus-head token add.");
    }

    private static string Needed(AccessRule rule) => rule switch
    {
        AccessRule.Report => "an eye token",
        AccessRule.Read => "a viewer or an admin",
        AccessRule.Feed => "a feed URL, a viewer or an admin",
        _ => "an admin",
    };
}
