using Argus.Head.Platform.Metrics;

namespace Argus.Head.Fleet.Hosts;

internal static class HostsServices
{
    public static IServiceCollection AddHosts(this IServiceCollection services) => services
        .AddSingleton<HeadClock>()
        .AddSingleton<HostRegistry>()
        .AddGauge<HostRegistry>("argus_hosts", "Hosts known.", hosts => hosts.Count)
        .AddSingleton<ILogOwner, SourceFlusher>()
        .AddSingleton<SourceRetirement>()
        .AddSingleton<BootLog>()
        .AddAlias<IHostData, BootLog>();
}
