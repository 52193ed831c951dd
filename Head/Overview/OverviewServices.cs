using Argus.Head.Hosts;

namespace Argus.Head.Overview;

internal static class OverviewServices
{
    public static IServiceCollection AddOverview(this IServiceCollection services) => services
        .AddSingleton<LatestFigures>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<LatestFigures>())
        .AddSingleton<FigureRestorer>()
        .AddHostedService(provider => provider.GetRequiredService<FigureRestorer>())
        .AddSingleton<HostList>();
}
