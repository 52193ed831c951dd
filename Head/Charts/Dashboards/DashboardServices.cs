namespace Argus.Head.Charts.Dashboards;

internal static class DashboardServices
{
    public static IServiceCollection AddDashboards(this IServiceCollection services) => services
        .AddSingleton<DashboardResolver>();
}
