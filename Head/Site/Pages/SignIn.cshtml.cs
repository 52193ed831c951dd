using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Public)]
internal sealed class SignInModel(SessionCookies sessions, UserStore users, LocalMode local) : FormPage
{
    public bool IsLocal => LocalMode.IsDirect(HttpContext) && local.IsOn;

    public bool ListensOnLoopbackAlone => local.ListensOnLoopbackAlone;

    public bool HasAdmin => users.HasAdmin;

    public string NextLink => LinkWithin(Next);

    private string Next => Request.Parameters.Text("next") ?? "";

    // In local mode there is nobody to sign in as yet.
    public IActionResult OnGet() =>
        Caller.Kind == CallerKind.Local ? LocalRedirect(HttpContext.Link("setup", ("next", Next))) : Page();

    public Task<IActionResult> OnPostAsync() =>
        SubmitAsync(() => sessions.SignInAsync(HttpContext, Field("name").Trim(), Field("password")), Next);
}
