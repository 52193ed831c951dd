using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Read)]
internal sealed class AccountModel(SessionCookies sessions) : FormPage
{
    public Task<IActionResult> OnPostAsync() => SubmitAsync(ChangePasswordAsync, "account?changed=password");

    private async Task ChangePasswordAsync()
    {
        AccountRules.RequireRepeated(Field("password"), Field("again"));
        await sessions.ChangeOwnPasswordAsync(HttpContext, Field("current"), Field("password"));
    }
}
