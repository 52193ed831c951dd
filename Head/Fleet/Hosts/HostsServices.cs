using Argus.Head.Platform.Clock;

namespace Argus.Head.Fleet.Hosts;

internal static class HostsServices
{
    public static IServiceCollection AddHosts(this IServiceCollection services) => services
        .AddSingleton<HeadClock>()
        .AddSingleton<HostRegistry>()
        .AddSingleton<HostRemoval>()
        .AddSingleton<SourceRetirement>()
        .AddSingleton<BootLog>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<BootLog>());
}
