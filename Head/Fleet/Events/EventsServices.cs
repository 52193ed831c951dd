using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Events;

internal static class EventsServices
{
    public static IServiceCollection AddEvents(this IServiceCollection services) => services
        .AddSingleton<EventStore>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<EventStore>())
        .AddSingleton<EventExpiry>()
        .AddHostedService(provider => provider.GetRequiredService<EventExpiry>());
}
