using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Read)]
internal sealed class SignOutModel(SessionCookies sessions) : FormPage
{
    public IActionResult OnGet() => LocalRedirect(HttpContext.Link("account"));

    public Task<IActionResult> OnPostAsync() => SubmitAsync(() => sessions.SignOutAsync(HttpContext), "sign-in");
}
