using Argus.Head.Site.Auth;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class TokensModel(TokenStore store) : FormPage
{
    private const string Path = "admin/tokens";

    public IReadOnlyList<TokenInfo> Tokens { get; private set; } = [];

    /// <summary>The token that was just made, or for a feed the URLs that hold it.</summary>
    public IReadOnlyList<string> Secrets { get; private set; } = [];

    /// <summary>What was typed, until a token has been made of it.</summary>
    public string Draft(string field) => Secrets.Count == 0 ? Field(field) : "";

    public Task<IActionResult> OnPostAsync() => SubmitAsync(async () =>
    {
        var role = AccountRules.RoleOf(Field("role"), AccountRules.TokenRoles);
        var token = await store.AddAsync(Actor, Field("name").Trim(), role, OptionalField("hosts"));
        Secrets = role == Role.Feed && FeedUrls.For(HttpContext, token) is var feeds ? [feeds.Reports, feeds.Alerts] : [token];
    });

    public Task<IActionResult> OnPostRevokeAsync() => SubmitAsync(() => store.RevokeAsync(Actor, Field("token")), Path);

    protected override void Load()
    {
        Tokens = store.List();
        Paging = Paging.Of(Request, 100, Tokens.Count);
    }
}
