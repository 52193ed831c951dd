using Argus.Head.Platform.Metrics;

namespace Argus.Head.Alerting.Delivery;

internal static class DeliveryServices
{
    public static IServiceCollection AddDelivery(this IServiceCollection services) => services
        .AddSingleton<Outbox>()
        .AddQueueGauge<Outbox>("notices", outbox => StorageMetrics.IfReadable(() => outbox.Backlog().Sum(each => each.Waiting)))
        .AddSingleton<ActionRunner>()
        .AddSingleton<ActionStatuses>()
        .AddHostedSingleton<OutboxSender>()
        .AddHostedSingleton<Watchdog>();
}
