using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Fleet.Series;

internal static class SeriesServices
{
    public static IServiceCollection AddSeries(this IServiceCollection services) => services
        .AddHostedSingleton<RetentionClock>()
        .AddSingleton(provider => SeriesStores.LoadHeads(
            provider.GetRequiredService<Database>(), Settings(provider)(), provider.GetRequiredService<ILogger<SeriesHeads>>()))
        .AddHostedSingleton<Compactor>()
        .AddAlias<ILogOwner, Compactor>()
        .AddQueueGauge<Compactor>("folds", compactor => compactor.DueHosts)
        .AddHostedSingleton<SeriesVerifier>()
        .AddSingleton<SizeForecast>()
        .AddGauge<SizeForecast>("argus_series", "Series stored.", size => size.CountSeries())
        .AddGauge<IServiceProvider>(
            "argus_database_settled_bytes", "Estimated size once every archive is full.",
            provider => StorageMetrics.IfReadable(() => provider.GetRequiredService<SizeForecast>().Estimate()) is { } bytes
                ? StorageMetrics.DatabaseBytes(provider.GetRequiredService<DataFolder>(), grownTo: (long)bytes)
                : null)
        .AddSingleton<FormerSeriesNames>()
        .AddAlias<IHostData, FormerSeriesNames>()
        .AddSingleton<ISeriesStore>(provider => new SqliteSeriesStore(
            provider.GetRequiredService<Database>(), provider.GetRequiredService<SeriesHeads>(), Settings(provider),
            provider.GetRequiredService<Compactor>(), provider.GetRequiredService<RetentionClock>()))
        .AddAlias<IHostData, ISeriesStore>();

    private static Func<RrdSettings> Settings(IServiceProvider provider) =>
        provider.GetRequiredService<RunningConfig>().Get<RrdSettings>;
}
