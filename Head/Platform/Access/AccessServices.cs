namespace Argus.Head.Platform.Access;

internal static class AccessServices
{
    public static IServiceCollection AddAccess(this IServiceCollection services) => services
        .AddSingleton<AuditLog>()
        .AddSingleton<TokenStore>()
        .AddHostedSingleton<TokenActivity>()
        .AddSingleton<UserStore>()
        .AddSingleton<SessionStore>()
        .AddSingleton<SignInThrottle>();
}
