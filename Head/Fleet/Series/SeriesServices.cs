using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Fleet.Series;

internal static class SeriesServices
{
    public static IServiceCollection AddSeries(this IServiceCollection services) => services
        .AddHostedSingleton<RetentionClock>()
        .AddSingleton<JournalWriter>()
        .AddQueueGauge<JournalWriter>("folds", journal => journal.DueHosts.Count)
        .AddSingleton<SizeForecast>()
        .AddGauge<SizeForecast>("argus_series", "Series stored.", size => StorageMetrics.IfReadable(() => size.CountSeries()))
        // Gauges are read in this order, so one forecast serves both.
        .AddGauge<IServiceProvider>(
            "argus_database_settled_bytes", "Estimated size once every archive is full.",
            provider => provider.GetRequiredService<SizeForecast>().Bytes is { } bytes
                ? StorageMetrics.DatabaseBytes(provider.GetRequiredService<DataFolder>(), grownTo: bytes)
                : null)
        .AddHostedSingleton<Compactor>()
        .AddSingleton<FormerSeriesNames>()
        .AddAlias<IHostData, FormerSeriesNames>()
        .AddSingleton<SqliteSeriesStore>()
        .AddAlias<ISeriesStore, SqliteSeriesStore>()
        .AddAlias<IHostData, SqliteSeriesStore>();
}
