using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Availability;

internal static class AvailabilityServices
{
    public static IServiceCollection AddAvailability(this IServiceCollection services) => services
        .AddHostedSingleton<HeadRuns>()
        .AddHostedSingleton<AvailabilityRetention>()
        .AddSingleton<CheckQuota>()
        .AddSingleton<AvailabilityRecorder>()
        .AddAlias<IHostData, AvailabilityRecorder>()
        .AddSingleton<AvailabilityReader>();
}
