namespace Argus.Head.History;

internal static class HistoryServices
{
    public static IServiceCollection AddHistory(this IServiceCollection services) => services
        .AddSingleton<HistoryJudge>()
        .AddHostedService(provider => provider.GetRequiredService<HistoryJudge>())
        .AddSingleton<TriggerReplay>()
        .AddSingleton<EditorReplay>()
        .AddSingleton<Traffic>();
}
