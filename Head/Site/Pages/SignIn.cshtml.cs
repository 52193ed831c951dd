using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[IgnoreAntiforgeryToken]
[Allow(AccessRule.Public)]
internal sealed class SignInModel(SessionCookies sessions, UserStore users, LocalMode local, IAntiforgery antiforgery) : FormPage
{
    public bool IsLocal => LocalMode.IsDirect(HttpContext) && local.IsOn;

    public bool ListensOnLoopbackAlone => local.ListensOnLoopbackAlone;

    public bool HasAdmin => users.HasAdmin;

    public string NextLink => LinkWithin(Next);

    private string Next => Request.Parameters.Text("next") ?? "";

    // In local mode there is nobody to sign in as yet.
    public IActionResult OnGet() =>
        Caller.Kind == CallerKind.Local ? LocalRedirect(HttpContext.Link("setup", ("next", Next))) : Page();

    public Task<IActionResult> OnPostAsync() => SubmitAsync(SignInAsync, Next);

    // Signing in or out in another tab voids this form's token, so the browser's word on where the form came from counts too.
    private async Task SignInAsync()
    {
        var name = Field("name").Trim();
        if (Request.IsOwnForm() || await antiforgery.IsRequestValidAsync(HttpContext))
        {
            await sessions.SignInAsync(HttpContext, name, Field("password"));
        }
        else if (Caller.Kind != CallerKind.User || !AccountRules.IsNamed(Caller.Name, name))
        {
            throw RequestException.Invalid("The form was too old. Enter the password again.").At("password");
        }
    }
}
