using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Public)]
internal sealed class SetupModel(SetupLink link, UserStore users, SessionCookies sessions) : FormPage
{
    public void OnGet() => RequireCode();

    public Task<IActionResult> OnPostAsync()
    {
        RequireCode();
        return SubmitAsync(CreateAdminAsync, "admin/add-host");
    }

    private async Task CreateAdminAsync()
    {
        var (name, password) = (Field("name"), Field("password"));
        AccountRules.RequireRepeated(password, Field("again"));
        await users.AddAsync(Actor with { Name = "set-up link" }, name, Role.Admin, password, asFirstAdmin: true);
        link.Revoke();
        await sessions.SignInAsync(HttpContext, name, password);
    }

    private void RequireCode()
    {
        if (!link.Accepts(Request.Parameters.Text("code")))
        {
            throw RequestException.Forbidden(
                "This link has been used, or is not the one that the Head printed when it last started.");
        }
    }
}
