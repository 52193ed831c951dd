using System.ComponentModel;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class AccountEndpoints
{
    public static void MapAccount(this IEndpointRouteBuilder api)
    {
        api.MapGet("/account", (HttpContext context) => Json(context.Caller)).Allow(AccessRule.Read, HostScope.Filtered)
            .Describe("readAccount", "Tell whom the Head takes you for");
        api.MapPut("/account/password", (HttpContext context, SessionCookies sessions, PasswordChange body) =>
                sessions.ChangeOwnPasswordAsync(context, body.Current ?? "", body.Password ?? "").ThenNoContent())
            .Allow(AccessRule.Read).Describe("changeOwnPassword", "Change your own password, and end your other sessions")
            .WithDescription("It takes the cookie of a signed-in user, and sets a new one. A token has no password.")
            .Fails(StatusCodes.Status429TooManyRequests, "The current password has been wrong too often. See Retry-After.");
    }

    private static AccountJson Json(Caller caller) =>
        new(caller.Kind, caller.Name, caller.Role, caller.Hosts.IsLimited ? caller.Hosts.Globs : null);

    private sealed record AccountJson(
        CallerKind Kind, string Name, [Description("Null in local mode.")] Role? Role,
        [Description("Null for all hosts.")] string? Hosts);

    private sealed record PasswordChange(string? Current, string? Password);
}
