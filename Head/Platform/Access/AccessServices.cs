using Argus.Head.Platform.Storage;

namespace Argus.Head.Platform.Access;

internal static class AccessServices
{
    public static void AddAccess(this IServiceCollection services, string urls)
    {
        services.AddSingleton<AuditLog>();
        services.AddSingleton<TokenStore>();
        services.AddSingleton<UserStore>();
        services.AddSingleton<Sessions>();
        services.AddSingleton<SignInThrottle>();
        services.AddSingleton<SetupLink>();
        services.AddSingleton<Authenticator>();
        services.AddSingleton(provider => new LocalMode(provider.GetRequiredService<Database>(), urls));
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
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
            session.Cookie.MaxAge = session.ExpireTimeSpan = Sessions.Lifetime;
            session.SlidingExpiration = false;
        });
    }

    /// <summary>Goes after routing, and after whatever sets the request's scheme, address and base path.</summary>
    public static void UseAccess(this IApplicationBuilder app)
    {
        // An Eye sends no cookie, and is spared the scope of services and the handler that looking for one takes.
        // The properties keep the host from adding its own two middlewares for every request.
        app.Properties["__AuthenticationMiddlewareSet"] = app.Properties["__AuthorizationMiddlewareSet"] = true;
        app.UseWhen(context => context.Request.Headers.Cookie.Count > 0, withCookie => withCookie.UseAuthentication());
        app.UseMiddleware<AccessMiddleware>();
    }
}
