using Argus.Head.Hosts;

namespace Argus.Head.Series;

internal static class SeriesServices
{
    public static IServiceCollection AddSeries(this IServiceCollection services) => services
        .AddSingleton<JournalWriter>()
        .AddSingleton<JournalFolder>()
        .AddHostedService(provider => provider.GetRequiredService<JournalFolder>())
        .AddSingleton<SqliteSeriesStore>()
        .AddSingleton<ISeriesStore>(provider => provider.GetRequiredService<SqliteSeriesStore>())
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<SqliteSeriesStore>());
}
