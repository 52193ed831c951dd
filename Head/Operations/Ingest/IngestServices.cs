using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Limits;
using Argus.Head.Site.Ingest;

namespace Argus.Head.Operations.Ingest;

internal static class IngestServices
{
    public static IServiceCollection AddIngest(this IServiceCollection services) => services
        .AddSingleton<RefusalCounters>()
        .AddSingleton<ShapeCache>()
        .AddSingleton<IngestLimiter>()
        .AddSingleton<HostQuota>()
        .AddSingleton<IngestMeter>()
        .AddSingleton<ReportIngest>()
        .AddSingleton<ReportReceiver>()
        .AddSingleton<LastTestReport>();
}
