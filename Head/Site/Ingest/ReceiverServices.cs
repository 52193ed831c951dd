namespace Argus.Head.Site.Ingest;

internal static class ReceiverServices
{
    public static IServiceCollection AddReceivers(this IServiceCollection services) => services
        .AddSingleton<ReportReceiver>()
        .AddSingleton<BatchReceiver>();
}
