using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Public)]
internal sealed class SignInModel(SessionCookies sessions, UserStore users, LocalMode local, DataFolder data) : FormPage
{
    public bool IsLocal => LocalMode.IsDirect(HttpContext) && local.IsOn;

    public bool ListensOnLoopbackAlone => local.ListensOnLoopbackAlone;

    public bool HasAdmin => users.HasAdmin;

    /// <summary>The data folder, quoted for a shell. Only someone on the Head's own machine is shown its path.</summary>
    public string DataArgument => IsLocal ? $"'{data.Path.Replace("'", @"'\''")}'" : "DIR";

    public string NextLink => LinkWithin(Next);

    private string Next => Request.Parameters.Text("next") ?? "";

    public Task<IActionResult> OnPostAsync() =>
        SubmitAsync(() => sessions.SignInAsync(HttpContext, Field("name").Trim(), Field("password")), Next);
}
