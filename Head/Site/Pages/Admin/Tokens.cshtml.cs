using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class TokensModel(TokenStore store, TokenUsage usage, HostRegistry hosts) : FormPage
{
    private const string Path = "admin/tokens";

    // Longer than an Eye waits between two tries.
    private static readonly TimeSpan Recently = TimeSpan.FromHours(1);

    public IReadOnlyList<TokenInUse> Tokens { get; private set; } = [];

    public IReadOnlyList<TokenInUse> Revoked { get; private set; } = [];

    public IEnumerable<TokenInUse> BeingRefused => Revoked.Where(token => Now - token.LastRefused < Recently);

    /// <summary>The token that was just made, or for a feed the URLs that hold it.</summary>
    public IReadOnlyList<string> Secrets { get; private set; } = [];

    /// <summary>The globs of that token which fit no present host.</summary>
    public IReadOnlyList<string> Unmatched { get; private set; } = [];

    /// <summary>What was typed, until a token has been made of it.</summary>
    public string Draft(string field) => Secrets.Count == 0 ? Field(field) : "";

    public Task<IActionResult> OnPostAsync() => SubmitAsync(async () =>
    {
        var role = AccountRules.RoleOf(Field("role"), AccountRules.TokenRoles);
        var listed = HostSelector.Parse(HostFilter.Parse(OptionalField("hosts")).Globs ?? "") ?? HostSelector.All;
        var unmatched = listed.UnmatchedTerms([.. hosts.All]).ToList();
        if (unmatched.Find(term => term.Mistake is not null) is { } misread)
        {
            throw RequestException.Invalid($"'{misread.Glob.Shortened(100)}' {misread.Mistake}.").At("hosts");
        }

        Unmatched = [.. unmatched.Select(term => term.Glob)];
        var token = await store.AddAsync(Actor, Field("name").Trim(), role, OptionalField("hosts"));
        Secrets = role == Role.Feed && FeedUrls.For(HttpContext, token) is var feeds ? [feeds.Reports, feeds.Alerts] : [token];
    });

    public Task<IActionResult> OnPostRevokeAsync() => SubmitAsync(() => store.RevokeAsync(Actor, Field("token")), Path);

    protected override void Load() => (Tokens, Revoked) = usage.Read();
}
