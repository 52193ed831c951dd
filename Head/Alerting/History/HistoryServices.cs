namespace Argus.Head.Alerting.History;

internal static class HistoryServices
{
    public static IServiceCollection AddHistory(this IServiceCollection services) => services
        .AddSingleton<HistoryEvaluator>()
        .AddHostedService(provider => provider.GetRequiredService<HistoryEvaluator>())
        .AddSingleton<TriggerReplay>()
        .AddSingleton<EditorReplay>()
        .AddSingleton<Traffic>();
}
