namespace Argus.Head.Platform;

internal static class Registrations
{
    /// <summary>A background service that others can ask for too.</summary>
    public static IServiceCollection AddHostedSingleton<T>(this IServiceCollection services)
        where T : class, IHostedService => services.AddSingleton<T>().AddAlias<IHostedService, T>();

    /// <summary>Offers a singleton under one of its interfaces as well.</summary>
    public static IServiceCollection AddAlias<TInterface, T>(this IServiceCollection services)
        where TInterface : class
        where T : TInterface => services.AddSingleton<TInterface>(provider => provider.GetRequiredService<T>());
}
