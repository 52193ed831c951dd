using Argus.Head.Graphs;
using Argus.Head.Hosts;
using Argus.Head.Silences;

namespace Argus.Head.Alerts;

internal static class AlertsServices
{
    public static IServiceCollection AddAlerts(this IServiceCollection services) => services
        .AddSingleton<AlertStore>()
        .AddSingleton<AlertLog>()
        .AddSingleton<SilenceStore>()
        .AddSingleton<AlertHolds>()
        .AddSingleton<Acknowledgements>()
        .AddSingleton<ConditionTrouble>()
        .AddSingleton<AlertKeeper>()
        .AddSingleton<IHostData>(provider => provider.GetRequiredService<AlertKeeper>())
        .AddSingleton<HostStatuses>()
        .AddSingleton<Fleet>()
        .AddSingleton<IMarkSource, AlertMarks>()
        .AddSingleton<NoticeSeries>()
        .AddSingleton<NoticeGraphs>()
        .AddSingleton<AlertClock>()
        .AddHostedService(provider => provider.GetRequiredService<AlertClock>())
        .AddHostedService<AlertRetention>()
        .AddDelivery();
}
