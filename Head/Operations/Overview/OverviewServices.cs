using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

internal static class OverviewServices
{
    public static IServiceCollection AddOverview(this IServiceCollection services) => services
        .AddSingleton<KeyMetricsCache>()
        .AddAlias<IHostData, KeyMetricsCache>()
        .AddHostedSingleton<KeyMetricsLoader>()
        .AddHostedSingleton<HostIndex>()
        .AddSingleton<HostList>();
}
