using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

/// <summary>
/// Holds a form whose token or session had ended, until its user sends it again. The browser carries the form, so nothing is
/// stored. It has no good token, so <see cref="ExpiredForms.IsOwnForm"/> keeps other sites out instead.
/// </summary>
[IgnoreAntiforgeryToken]
[Allow(AccessRule.Public)]
internal sealed class ResendModel(SessionCookies sessions) : FormPage
{
    // No page holds a password, so these are asked for again.
    private static readonly (string Name, string Label)[] PasswordFields =
        [("current", "Current password"), ("password", "Password"), ("again", "Again"), ("token", "Token")];

    private static readonly string[] OwnFields = ["__name", "__password", "__RequestVerificationToken"];

    public bool NeedsSignIn => Caller.Role is null && Request.Query.ContainsKey(ExpiredForms.SignInParameter);

    public string Action => NeedsSignIn ? Here : LinkWithin(Request.Parameters.Text("next") ?? "");

    public IEnumerable<(string Name, string Value)> Kept =>
        from posted in Request.Form
        where !OwnFields.Contains(posted.Key)
        from value in posted.Value
        where NeedsSignIn || value is "" || !IsPassword(posted.Key)
        select (posted.Key, IsPassword(posted.Key) && value is not "" ? "*" : value);

    public IEnumerable<(string Name, string Value)> Shown =>
        Kept.Where(each => each.Value is not "" && !each.Name.StartsWith("__", StringComparison.Ordinal));

    public IEnumerable<(string Name, string Label)> Passwords => PasswordFields.Where(each => Field(each.Name) is not "");

    private string Here => HttpContext.Link("resend") + Request.QueryString;

    public IActionResult OnGet() => LocalRedirect(LinkWithin(Request.Parameters.Text("next")?.Split('?')[0] ?? ""));

    public async Task<IActionResult> OnPostAsync()
    {
        if (!Request.IsOwnForm())
        {
            throw RequestException.Invalid("Only a form of the Head's own pages can be sent again.");
        }

        Response.StatusCode = NeedsSignIn ? StatusCodes.Status401Unauthorized : StatusCodes.Status400BadRequest;

        // The form's new token is made for a session, so it takes a request that has the new one.
        return NeedsSignIn && Request.Form.ContainsKey("__name") && await TryAsync(SignInAsync)
            ? LocalRedirectPreserveMethod(Here)
            : Page();
    }

    private static bool IsPassword(string name) => PasswordFields.Any(each => each.Name == name);

    private async Task SignInAsync()
    {
        try
        {
            await sessions.SignInAsync(HttpContext, Field("__name").Trim(), Field("__password"));
        }
        catch (RequestException wrong)
        {
            throw wrong.At("__password");
        }
    }
}
