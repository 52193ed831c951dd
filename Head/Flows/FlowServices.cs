using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Stores;
using Argus.Head.Platform.Metrics;
using Argus.Head.Platform.Storage;
using Argus.Head.Site.Api;
using Argus.Head.Site.Ingest;

namespace Argus.Head.Flows;

internal static class FlowServices
{
    public static IServiceCollection AddFlows(this IServiceCollection services)
    {
        services.AddSingleton<FlowStores>();
        services.AddGauge<DataFolder>(
            "argus_flow_store_bytes", "Size of the embedded flow store and its log.", data => new StoreFolder(data).Bytes);
        services.AddHostedService<FlowMaintenance>();
        services.AddFlowExplorer();
        services.AddFlowIntake();
        return services;
    }
}
