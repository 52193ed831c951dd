namespace Argus.Head.Alerts;

internal static class DeliveryServices
{
    public static IServiceCollection AddDelivery(this IServiceCollection services) => services
        .AddSingleton<Outbox>()
        .AddSingleton<ActionRunner>()
        .AddSingleton<ActionStatuses>()
        .AddHostedService<OutboxSender>();
}
