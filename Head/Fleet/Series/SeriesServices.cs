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
        .AddGauge<SizeForecast>("argus_series", "Series stored.", size => StorageMetrics.IfReadable(() => size.Read().Series))
        .AddGauge<IServiceProvider>(
            "argus_database_settled_bytes", "Estimated size once every archive is full.",
            provider => StorageMetrics.IfReadable(() => StorageMetrics.DatabaseBytes(
                provider.GetRequiredService<DataFolder>(), grownTo: provider.GetRequiredService<SizeForecast>().Read().Bytes)))
        .AddHostedSingleton<Compactor>()
        .AddSingleton<SqliteSeriesStore>()
        .AddAlias<ISeriesStore, SqliteSeriesStore>()
        .AddAlias<IHostData, SqliteSeriesStore>();
}
