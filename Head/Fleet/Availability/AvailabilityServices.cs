using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Availability;

internal static class AvailabilityServices
{
    public static IServiceCollection AddAvailability(this IServiceCollection services) => services
        .AddSingleton<HeadRuns>()
        .AddHostedService(provider => provider.GetRequiredService<HeadRuns>())
        .AddSingleton<AvailabilityRetention>()
        .AddHostedService(provider => provider.GetRequiredService<AvailabilityRetention>())
        .AddSingleton<CheckQuota>()
        .AddSingleton<AvailabilityRecorder>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<AvailabilityRecorder>())
        .AddSingleton<AvailabilityReader>();
}
