using Argus.Head.Flows.Stores;
using Argus.Head.Site.Api;
using Argus.Head.Site.Ingest;

namespace Argus.Head.Flows;

internal static class FlowServices
{
    public static IServiceCollection AddFlows(this IServiceCollection services)
    {
        services.AddSingleton<FlowStores>();
        services.AddHostedService<FlowMaintenance>();
        services.AddFlowExplorer();
        services.AddFlowIntake();
        return services;
    }
}
