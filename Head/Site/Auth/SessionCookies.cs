using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Argus.Head.Site.Auth;

/// <summary>Signs browsers in and out, with a cookie that names a stored session.</summary>
internal sealed class SessionCookies(SessionStore sessions, PasswordVerifier passwords, UserStore users)
{
    public Caller? Identify(HttpContext context) => SessionId(context) is { } id ? sessions.Identify(id) : null;

    /// <inheritdoc cref="PasswordVerifier.Verify"/>
    public async Task SignInAsync(HttpContext context, string name, string password)
    {
        var user = passwords.Verify(context, name, password);
        var id = await sessions.StartAsync(user, context.Connection.RemoteIpAddress) ?? throw PasswordVerifier.WrongPassword();
        Claim[] claims = [new(ClaimTypes.Name, user.Name), new(ClaimTypes.Sid, id)];
        await context.SignInAsync(new(new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme)));
    }

    /// <summary>Ends the caller's sessions, and gives this browser a new one.</summary>
    public async Task ChangeOwnPasswordAsync(HttpContext context, string current, string password)
    {
        var name = context.Caller is { Kind: CallerKind.User } user
            ? user.Name
            : throw RequestException.Invalid("Only a signed-in user has a password.");
        try
        {
            passwords.Verify(context, name, current);
        }
        catch (RequestException wrong)
        {
            throw wrong.At("current");
        }

        await users.SetPasswordAsync(context.Actor, name, password);
        await SignInAsync(context, name, password);
    }

    public async Task SignOutAsync(HttpContext context)
    {
        if (SessionId(context) is { } id)
        {
            await sessions.EndAsync(id);
        }

        await context.SignOutAsync();
    }

    private static string? SessionId(HttpContext context) => context.User.FindFirstValue(ClaimTypes.Sid);
}
