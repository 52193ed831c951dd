using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Clock;

namespace Argus.Head.Fleet.Series;

internal static class SeriesServices
{
    public static IServiceCollection AddSeries(this IServiceCollection services) => services
        .AddSingleton<RetentionClock>()
        .AddHostedService(provider => provider.GetRequiredService<RetentionClock>())
        .AddSingleton<JournalWriter>()
        .AddSingleton<Compactor>()
        .AddHostedService(provider => provider.GetRequiredService<Compactor>())
        .AddSingleton<SqliteSeriesStore>()
        .AddSingleton<ISeriesStore>(provider => provider.GetRequiredService<SqliteSeriesStore>())
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<SqliteSeriesStore>());
}
