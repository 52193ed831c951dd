namespace Argus.Head.Platform.Configuration;

internal static class ConfigServices
{
    public static void AddConfig(this IServiceCollection services, HeadConfig config, FileStamp stamp, ConfigLoader loader) =>
        services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<RunningConfig>(provider, config, loader))
            .AddHostedService(provider => ActivatorUtilities.CreateInstance<ConfigWatcher>(provider, stamp));
}
