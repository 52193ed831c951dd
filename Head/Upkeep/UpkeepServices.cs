namespace Argus.Head.Upkeep;

internal static class UpkeepServices
{
    public static void AddUpkeep(this IServiceCollection services) => services
        .AddSingleton<ConfigHistory>()
        .AddSingleton<ConfigEditor>()
        .AddHostedService<ConfigUse>()
        .AddSingleton<EndingsForecast>()
        .AddTransient<SilenceReview>()
        .AddSingleton<HostChanges>()
        .AddSingleton<SourceChanges>()
        .AddSingleton<SeriesChanges>();
}
