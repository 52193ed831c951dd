using System.ComponentModel;
using System.Text.Json.Serialization;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Eyes;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Site.Api;

internal static class AccessEndpoints
{
    private enum TokenState
    {
        Valid,
        Revoked,
    }

    public static void MapAccess(this IEndpointRouteBuilder api)
    {
        var admin = api.MapGroup("").Allow(AccessRule.Admin);
        admin.MapGet("/tokens", ListTokens).Describe(
            "listTokens", "List the tokens with their use, without their secrets",
            QueryParameter.Choice<TokenState>("state", "By default those in force."));
        admin.MapPost("/tokens", AddTokenAsync)
            .Describe("addToken", "Make a token, with the command that adds a host or the addresses of the feeds")
            .Fails(StatusCodes.Status409Conflict, "The name is taken.");
        admin.MapDelete("/tokens/{name}", (HttpContext context, TokenStore tokens, string name) =>
            tokens.RevokeAsync(context.Actor, name).ThenNoContent())
            .Describe("revokeToken", "Revoke a token");
        admin.MapGet("/users", (ListPage page, UserStore users) => page.Of(users.List())).Describe("listUsers", "List the users");
        admin.MapPost("/users", AddUserAsync).Describe("addUser", "Add a user")
            .Fails(StatusCodes.Status409Conflict, "The name is taken.");
        admin.MapDelete("/users/{name}", (HttpContext context, UserStore users, string name) =>
            users.RemoveAsync(context.Actor, name).ThenNoContent())
            .Describe("removeUser", "Remove a user");
        admin.MapPut("/users/{name}/password", (HttpContext context, UserStore users, string name, NewPassword body) =>
            users.SetPasswordAsync(context.Actor, name, body.Password).ThenNoContent())
            .Describe("setPassword", "Set a user's password, and end their sessions");
        admin.MapGet("/audit", ListAudit)
            .Describe(
                "listAudit", "List who changed what, the latest first",
                QueryParameter.Instant("from", "Only what was done at or after this time."),
                QueryParameter.Instant("to", "Only what was done at or before this time."))
            .WithDescription("Without a limit, 1,000 entries come.");
    }

    private static IEnumerable<TokenInUse> ListTokens(HttpRequest request, ListPage page, TokenUsage usage) =>
        page.Of(request.Parameters.Choice<TokenState>("state") == TokenState.Revoked
            ? usage.Read().Revoked
            : usage.Read().InForce);

    private static IEnumerable<AuditEntry> ListAudit(HttpContext context, ListPage page, AuditLog audit)
    {
        var search = new AuditSearch(Period: context.Request.Parameters.Period(context.Now));
        return page.Read(audit.Count(search), (skip, take) => audit.Find(search, null, skip, take), ListPage.DefaultLogLimit);
    }

    private static async Task<Created<AddedToken>> AddTokenAsync(
        HttpContext context, TokenStore tokens, EyePackages packages, NewToken body)
    {
        var role = AccountRules.RoleOf(body.Role, AccountRules.TokenRoles);
        var token = await tokens.AddAsync(context.Actor, body.Name, role, body.Hosts);
        context.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created((string?)null, new AddedToken(
            body.Name!, role, token, role == Role.Eye ? EyeSetupCommand.For(context.AbsoluteLink(), token) : null,
            role == Role.Eye ? EyeInstallLine.For(context.AbsoluteLink(), token, packages.Read().Packages) : null,
            role == Role.Feed ? FeedUrls.For(context, token) : null));
    }

    private static async Task<Created<AddedUser>> AddUserAsync(HttpContext context, UserStore users, NewUser body)
    {
        var role = AccountRules.RoleOf(body.Role, AccountRules.UserRoles);
        await users.AddAsync(context.Actor, body.Name, role, body.Password);
        return TypedResults.Created((string?)null, new AddedUser(body.Name!, role));
    }

    // A misspelt "hosts" must not make a token for every host.
    [JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
    private sealed record NewToken(
        string? Name, [Description("eye, feed, viewer or admin.")] string? Role,
        [Description("Globs such as web*, db?, !web-test; by default, or with all, every host.")] string? Hosts = null);

    private sealed record AddedToken(
        string Name,
        Role Role,
        [Description("It is not shown again.")] string Token,
        [Description("For the role eye: the text to paste into a shell on the new host.")] string? SetupCommand,
        [Description("The same as one line that first installs the Eye; null if the Head has no package.")] string? InstallLine,
        [property: Description("For the role feed: the addresses to give a feed reader.")] FeedUrls? Feeds);

    private sealed record NewUser(string? Name, [Description("viewer or admin.")] string? Role, string? Password);

    private sealed record AddedUser(string Name, Role Role);

    private sealed record NewPassword(string? Password);
}
