namespace Argus.Head.Platform.Access;

internal static class AccessServices
{
    public static IServiceCollection AddAccess(this IServiceCollection services) => services
        .AddSingleton<AuditLog>()
        .AddSingleton<TokenStore>()
        .AddSingleton<UserStore>()
        .AddSingleton<SessionStore>()
        .AddSingleton<SignInThrottle>();
}
