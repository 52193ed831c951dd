using Argus.Head.Charts.Dashboards;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Geography;
using Argus.Head.Flows.Intake;
using Argus.Head.Flows.Stores;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Flows;

internal static class FlowServices
{
    public static IServiceCollection AddFlows(this IServiceCollection services) => services
        .AddSingleton<FlowStores>()
        .AddGauge<DataFolder>(
            "argus_flow_store_bytes", "Size of the embedded flow store and its log.", data => new StoreFolder(data).Bytes)
        .AddHostedService<FlowMaintenance>()
        .AddSingleton<CollectorNames>()
        .AddSingleton<FlowReader>()
        .AddSingleton<SnmpDirectory>()
        .AddSingleton<GraphFlows>()
        .AddSingleton<IFlowPanels, FlowPanels>()
        .AddSingleton<TopFlows>()
        .AddSingleton<FlowTimelines>()
        .AddSingleton<InterfaceUses>()
        .AddSingleton<Conversations>()
        .AddSingleton<FlowRecords>()
        .AddSingleton<FlowIntakeMetrics>()
        .AddSingleton<GeoLookup>()
        .AddSingleton<FlowIntake>();
}
