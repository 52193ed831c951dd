namespace Argus.Head.Alerting.Alerts;

internal static class DeliveryServices
{
    public static IServiceCollection AddDelivery(this IServiceCollection services) => services
        .AddSingleton<Outbox>()
        .AddSingleton<ActionRunner>()
        .AddSingleton<ActionStatuses>()
        .AddSingleton<OutboxSender>()
        .AddSingleton<Watchdog>()
        .AddHostedService(provider => provider.GetRequiredService<OutboxSender>())
        .AddHostedService(provider => provider.GetRequiredService<Watchdog>());
}
