using Argus.Head.Clock;
using Argus.Head.Hosts;

namespace Argus.Head.Series;

internal static class SeriesServices
{
    public static IServiceCollection AddSeries(this IServiceCollection services) => services
        .AddSingleton<RetentionClock>()
        .AddHostedService(provider => provider.GetRequiredService<RetentionClock>())
        .AddSingleton<JournalWriter>()
        .AddSingleton<JournalFolder>()
        .AddHostedService(provider => provider.GetRequiredService<JournalFolder>())
        .AddSingleton<SqliteSeriesStore>()
        .AddSingleton<ISeriesStore>(provider => provider.GetRequiredService<SqliteSeriesStore>())
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<SqliteSeriesStore>());
}
