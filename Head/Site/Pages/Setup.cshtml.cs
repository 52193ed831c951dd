using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

/// <summary>Makes the first admin, for whoever has the link that the Head printed, or is admitted by local mode.</summary>
[Allow(AccessRule.Public)]
internal sealed class SetupModel(SetupLink link, UserStore users, TokenStore tokens, SessionCookies sessions, HostRegistry hosts)
    : FormPage
{
    public const string TokenName = "eyes";

    private const int MaxNamed = 10;

    public bool IsLocal => Caller.Kind == CallerKind.Local;

    /// <summary>The hosts that something other than the Head reports on, which needs no token so far.</summary>
    public List<string> Reporting => field ??= IsLocal
        ? [.. hosts.All.Where(host => host.HasReported && host.Sources.Any(source => !source.IsBuiltIn))
            .Select(host => host.Name).Order(StringComparer.OrdinalIgnoreCase)]
        : [];

    public string ReportingNames => string.Join(", ", Reporting.Take(MaxNamed))
        + (Reporting.Count > MaxNamed ? $" and {Reporting.Count - MaxNamed:N0} more" : "");

    /// <summary>Made with the admin, for the Eyes that would otherwise be refused.</summary>
    public string? Token { get; private set; }

    public string NextLink => LinkWithin(Next);

    private string Next => Request.Parameters.Text("next") ?? "admin/add-host";

    public void OnGet() => RequireAdmission();

    public Task<IActionResult> OnPostAsync()
    {
        RequireAdmission();
        return SubmitAsync(CreateAdminAsync, Reporting.Count > 0 ? null : Next);
    }

    private async Task CreateAdminAsync()
    {
        var (name, password) = (Field("name").Trim(), Field("password"));
        var actor = IsLocal ? Actor : Actor with { Name = "set-up link" };
        AccountRules.RequireRepeated(password, Field("again"));
        await users.AddAsync(actor, name, Role.Admin, password, asFirstAdmin: true);
        link.Revoke();
        await sessions.SignInAsync(HttpContext, name, password);
        Token = Reporting.Count > 0 ? await tokens.AddAsync(actor with { Name = name }, TokenName, Role.Eye, null) : null;
    }

    private void RequireAdmission()
    {
        if (!IsLocal && !link.Accepts(Request.Parameters.Text("code")))
        {
            throw RequestException.Forbidden(users.HasAdmin
                ? "This link has been used: the Head has an admin now."
                : "This link is not the one that the Head printed when it last started.");
        }
    }
}
