namespace Argus.Head.Site.Auth;

/// <summary>Checks a password that a request offers, no faster than the throttle allows.</summary>
internal sealed class PasswordVerifier(UserStore users, SignInThrottle throttle, ILogger<PasswordVerifier> logger)
{
    public static RequestException WrongPassword() =>
        new(FailureKind.Unauthorized, "The name or the password is wrong.") { Field = "password" };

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
            // The name is not logged, since people sometimes type their password there.
            logger.LogWarning(7005, "A sign-in from {Address} failed", address);
            throw WrongPassword();
        }

        throttle.Refund(name, address);
        return user;
    }
}
