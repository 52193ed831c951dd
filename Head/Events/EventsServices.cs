using Argus.Head.Graphs;
using Argus.Head.Hosts;

namespace Argus.Head.Events;

internal static class EventsServices
{
    public static IServiceCollection AddEvents(this IServiceCollection services) => services
        .AddSingleton<EventStore>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<EventStore>())
        .AddSingleton<IMarkSource, EventMarks>()
        .AddSingleton<EventExpiry>()
        .AddHostedService(provider => provider.GetRequiredService<EventExpiry>());
}
