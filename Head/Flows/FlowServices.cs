using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Intake;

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
