using Argus.Head.Site.Http;

namespace Argus.Head.Site.Auth;

/// <summary>
/// Finds out whom a request comes from. If it has a token, nothing else counts, so a revoked one never passes as local.
/// </summary>
internal sealed class Authenticator(TokenStore tokens, TokenActivity activity, SessionCookies sessions, LocalMode local)
{
    private const string Bearer = "Bearer ";

    public static string? BearerToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header] && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..].Trim()
            : null;

    public Caller Identify(HttpContext context, AccessRule rule)
    {
        if (BearerToken(context.Request) is { } bearer)
        {
            return Noted(context, bearer, tokens.Identify(bearer));
        }

        // URLs end up in logs and at feed services, so no stronger token works in one.
        if (rule == AccessRule.Feed && context.Request.Parameters.Text("token") is { } inUrl)
        {
            return Noted(context, inUrl, tokens.Identify(inUrl) is { Role: Role.Feed } reader ? reader : null);
        }

        return sessions.Identify(context) ?? (local.Admits(context) ? Caller.Local : Caller.Anonymous);
    }

    private Caller Noted(HttpContext context, string secret, Caller? holder)
    {
        if (holder?.Token is { } token)
        {
            activity.NoteUse(token);
            return holder;
        }

        activity.NoteRefusal(secret, Actor.Of(Caller.Anonymous, context.Connection.RemoteIpAddress).Address);
        return Caller.Anonymous;
    }
}
