namespace Argus.Head.Fleet.Selection;

internal static class SelectionServices
{
    public static IServiceCollection AddSelection(this IServiceCollection services) => services
        .AddSingleton(provider => TagSettings.InForce(provider.GetRequiredService<RunningConfig>()))
        .AddSingleton<FleetQuery>();
}
