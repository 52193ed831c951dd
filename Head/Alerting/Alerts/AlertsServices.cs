using Argus.Head.Alerting.Silences;
using Argus.Head.Charts.Drawing;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Alerts;

internal static class AlertsServices
{
    public static IServiceCollection AddAlerts(this IServiceCollection services) => services
        .AddSingleton<AlertStore>()
        .AddSingleton<AlertLog>()
        .AddSingleton<SilenceStore>()
        .AddSingleton<AlertSilences>()
        .AddSingleton<Acknowledgements>()
        .AddSingleton<ConditionFailures>()
        .AddSingleton<AlertProcessor>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<AlertProcessor>())
        .AddSingleton<HostStatuses>()
        .AddSingleton<FleetHealth>()
        .AddSingleton<IMarkSource, AlertMarks>()
        .AddSingleton<NoticeSeries>()
        .AddSingleton<NoticeGraphs>()
        .AddSingleton<AlertTimer>()
        .AddHostedService(provider => provider.GetRequiredService<AlertTimer>())
        .AddHostedService<AlertRetention>()
        .AddDelivery();
}
