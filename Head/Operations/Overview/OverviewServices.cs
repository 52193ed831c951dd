using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

internal static class OverviewServices
{
    public static IServiceCollection AddOverview(this IServiceCollection services) => services
        .AddSingleton<KeyMetricsCache>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<KeyMetricsCache>())
        .AddSingleton<KeyMetricsLoader>()
        .AddHostedService(provider => provider.GetRequiredService<KeyMetricsLoader>())
        .AddSingleton<HostList>();
}
