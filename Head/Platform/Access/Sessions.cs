using System.Globalization;
using System.Security.Claims;
using Argus.Head.Platform.Access.Sqlite;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;
using Argus.Head.Platform.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Argus.Head.Platform.Access;

/// <summary>Signed-in browsers. The cookie names a row, so deleting the row ends the session wherever the cookie is.</summary>
internal sealed class Sessions(
    Database database, UserStore users, SignInThrottle throttle, AuditLog audit, TimeProvider time, ILogger<Sessions> logger)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(30);

    private const int MaxPerUser = 100;

    public Caller? Identify(ClaimsPrincipal cookie) =>
        cookie.FindFirstValue(ClaimTypes.Sid) is not { } id ? null : database.Read(sql => SessionTable.Find(sql, id));

    /// <exception cref="RequestException">The password is wrong, or has been wrong too often.</exception>
    public StoredUser Verify(HttpContext context, string name, string password)
    {
        var address = context.Connection.RemoteIpAddress;
        if (throttle.Take(name, address) is { } wait)
        {
            var seconds = (int)Math.Ceiling(wait.TotalSeconds);
            context.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);
            throw new RequestException(
                FailureKind.TooFrequent, $"Too many wrong passwords. Try again in {seconds.Counted("second")}.");
        }

        if (users.Verify(name, password) is not { } user)
        {
            // Not the name: people type their password there.
            logger.LogWarning("A sign-in from {Address} failed", address);
            throw WrongPassword();
        }

        throttle.GiveBack(name, address);
        return user;
    }

    /// <inheritdoc cref="Verify"/>
    public async Task SignInAsync(HttpContext context, string name, string password)
    {
        var user = Verify(context, name, password);
        var id = Secret.Create();
        var actor = Actor.Of(context) with { Name = user.Name };
        await database.WriteAsync(transaction =>
        {
            // The password may have been changed while it was being verified.
            if (UserTable.Find(transaction, name) != user)
            {
                throw WrongPassword();
            }

            SessionTable.Add(transaction, id, user.Id, time.GetUtcNow(), MaxPerUser);
            audit.Record(transaction, actor, "user.sign-in", user.Name);
        });
        Claim[] claims = [new(ClaimTypes.Name, user.Name), new(ClaimTypes.Sid, id)];
        await context.SignInAsync(new(new ClaimsIdentity(claims, CookieAuthenticationDefaults.AuthenticationScheme)));
    }

    /// <summary>Ends the caller's sessions, and gives this browser a new one.</summary>
    public async Task ChangeOwnPasswordAsync(HttpContext context, string current, string password)
    {
        var name = Caller.Of(context) is { Kind: CallerKind.User } user
            ? user.Name
            : throw RequestException.Invalid("Only a signed-in user has a password.");
        Verify(context, name, current);
        await users.SetPasswordAsync(Actor.Of(context), name, password);
        await SignInAsync(context, name, password);
    }

    public async Task SignOutAsync(HttpContext context)
    {
        if (context.User.FindFirstValue(ClaimTypes.Sid) is { } id)
        {
            await database.WriteAsync(transaction => SessionTable.Delete(transaction, id));
        }

        await context.SignOutAsync();
    }

    private static RequestException WrongPassword() =>
        new(FailureKind.Unauthorized, "The name or the password is wrong.");
}
