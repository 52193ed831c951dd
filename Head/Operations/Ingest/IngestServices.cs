using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Ingest;

internal static class IngestServices
{
    public static IServiceCollection AddIngest(this IServiceCollection services) => services
        .AddSingleton<RefusalCounters>()
        .AddSingleton<ShapeCache>()
        .AddSingleton<IngestLimiter>()
        .AddQueueGauge<IngestLimiter>("reports", limiter => limiter.Reports)
        .AddGauge<IngestLimiter>("argus_in_flight_bytes", "Size of the reports under way.", limiter => limiter.Bytes)
        .AddSingleton<HostQuota>()
        .AddSingleton<UnitGuard>()
        .AddSingleton<IngestMetrics>()
        .AddSingleton<ReportIngest>()
        .AddSingleton<LastTestReport>();
}
