namespace Argus.Head.Operations.Administration;

internal static class AdministrationServices
{
    public static void AddAdministration(this IServiceCollection services) => services
        .AddSingleton<ConfigHistory>()
        .AddSingleton<ConfigEditor>()
        .AddHostedService<LastConfigTracker>()
        .AddSingleton<ConfigImpactPreview>()
        .AddTransient<SilenceLinter>()
        .AddSingleton<TokenUsage>()
        .AddSingleton<NameUses>()
        .AddSingleton<NameTakeovers>()
        .AddSingleton<HostChanges>()
        .AddSingleton<SourceChanges>()
        .AddSingleton<SeriesRemoval>()
        .AddSingleton<DamageRemoval>()
        .AddSingleton<SeriesChanges>();
}
