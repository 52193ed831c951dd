using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;

namespace Argus.Head.Site.Auth;

internal static class AuthServices
{
    private static readonly TimeSpan SessionLifetime = TimeSpan.FromDays(30);

    public static void AddAuth(this IServiceCollection services, string urls)
    {
        services.AddSingleton<IPasswordHasher, IdentityPasswordHasher>();
        services.AddSingleton<PasswordVerifier>();
        services.AddSingleton<SessionCookies>();
        services.AddSingleton<SetupLink>();
        services.AddSingleton<Authenticator>();
        services.AddSingleton(provider => new LocalMode(provider.GetRequiredService<Database>(), urls));
        services.AddDataProtection().SetApplicationName("argus-head");
        services.AddOptions<KeyManagementOptions>().Configure<DataFolder, ILogger<DataProtectionKeys>>(
            (keys, data, logger) => keys.XmlRepository = new DataProtectionKeys(data, logger));
        services.AddAntiforgery(antiforgery =>
        {
            antiforgery.Cookie.Name = "argus-forms";
            antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;

            // Strict would replace the cookie whenever a link in a mail is followed, and so void the forms in other tabs.
            antiforgery.Cookie.SameSite = SameSiteMode.Lax;
        });
        services.AddAuthentication().AddCookie(session =>
        {
            session.Cookie.Name = "argus-session";
            session.Cookie.MaxAge = session.ExpireTimeSpan = SessionLifetime;
            session.SlidingExpiration = false;
        });
    }

    /// <summary>Checks access, then runs the route. It goes last, after routing.</summary>
    public static void UseAuthorizedEndpoints(this IApplicationBuilder app)
    {
        // An Eye sends no cookie, so its reports are spared the cost of looking for a session.
        app.UseWhen(context => context.Request.Headers.Cookie.Count > 0, withCookie => withCookie.UseAuthentication());
        app.UseMiddleware<AccessMiddleware>();
        app.UseEndpoints(_ => { });

        // Unless this is called, the host adds it in front, for every request. Here no request with a route gets to it.
        app.UseAuthentication();
    }
}
