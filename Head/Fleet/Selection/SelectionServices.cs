namespace Argus.Head.Fleet.Selection;

internal static class SelectionServices
{
    public static IServiceCollection AddSelection(this IServiceCollection services) => services
        .AddSingleton<FleetQuery>();
}
