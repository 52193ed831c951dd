using Argus.Head.Limits;
using Argus.Head.Reports;

namespace Argus.Head.Ingest;

internal static class IngestServices
{
    public static IServiceCollection AddIngest(this IServiceCollection services) => services
        .AddSingleton<Refusals>()
        .AddSingleton<ShapeCache>()
        .AddSingleton<Admission>()
        .AddSingleton<HostQuota>()
        .AddSingleton<IngestMeter>()
        .AddSingleton<ReportIngest>()
        .AddSingleton<ReportReceiver>()
        .AddSingleton<TestBench>();
}
