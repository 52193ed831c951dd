namespace Argus.Head.Alerting.History;

internal static class HistoryServices
{
    public static IServiceCollection AddHistory(this IServiceCollection services) => services
        .AddHostedSingleton<HistoryEvaluator>()
        .AddSingleton<TriggerReplay>()
        .AddSingleton<EditorReplay>()
        .AddSingleton<Traffic>();
}
