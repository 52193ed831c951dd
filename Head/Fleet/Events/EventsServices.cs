using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Events;

internal static class EventsServices
{
    public static IServiceCollection AddEvents(this IServiceCollection services) => services
        .AddSingleton<EventStore>()
        .AddAlias<IHostData, EventStore>()
        .AddHostedSingleton<EventExpiry>();
}
