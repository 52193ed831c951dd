using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Health;
using Argus.Head.Alerting.Previews;
using Argus.Head.Alerting.Processing;
using Argus.Head.Alerting.Silences;
using Argus.Head.Charts.Drawing;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Alerting;

internal static class AlertingServices
{
    public static IServiceCollection AddAlerts(this IServiceCollection services) => services
        .AddSingleton<ConditionRunner>()
        .AddSingleton<TriggerPreview>()
        .AddSingleton<HistoryPreview>()
        .AddSingleton<AlertStore>()
        .AddSingleton<AlertLog>()
        .AddSingleton<SilenceStore>()
        .AddSingleton<AlertSilences>()
        .AddSingleton<Acknowledgements>()
        .AddSingleton<ConditionFailures>()
        .AddSingleton<AlertProcessor>()
        .AddAlias<IHostData, AlertProcessor>()
        .AddSingleton<HostStatuses>()
        .AddSingleton<FleetHealth>()
        .AddSingleton<IMarkSource, AlertMarks>()
        .AddSingleton<NoticeSeries>()
        .AddSingleton<NoticeGraphs>()
        .AddHostedSingleton<AlertTimer>()
        .AddHostedService<AlertRetention>()
        .AddSingleton<Outbox>()
        .AddQueueGauge<Outbox>("notices", outbox => StorageMetrics.IfReadable(() => outbox.Backlog().Sum(each => each.Waiting)))
        .AddSingleton<ActionRunner>()
        .AddSingleton<ActionStatuses>()
        .AddHostedSingleton<OutboxSender>()
        .AddHostedSingleton<Watchdog>();
}
