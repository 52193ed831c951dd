using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Ingest;

internal static class IngestServices
{
    public static IServiceCollection AddIngest(this IServiceCollection services) => services
        .AddSingleton<RefusalCounters>()
        .AddSingleton(provider => ShapesOf(provider.GetRequiredService<HostRegistry>))
        .AddTotal<ShapeCache>("argus_reports_parsed_total", "Reports that needed the XML parser.", shapes => shapes.Parsed)
        .AddSingleton<IngestLimiter>()
        .AddQueueGauge<IngestLimiter>("reports", limiter => limiter.Reports)
        .AddGauge<IngestLimiter>("argus_in_flight_bytes", "Size of the reports under way.", limiter => limiter.Bytes)
        .AddSingleton<HostQuota>()
        .AddSingleton<UnitGuard>()
        .AddSingleton<IngestMetrics>()
        .AddSingleton<ReportIngest>()
        .AddSingleton<LastTestReport>();

    // Asked for late, since the routes are made before the database is opened.
    private static ShapeCache ShapesOf(Func<HostRegistry> hosts) =>
        new(() => hosts().Count, report => hosts().Find(report.Host).SourceOf(report)?.ShapeId == report.Text.SkeletonId);
}
