using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Storage;

internal static class StorageServices
{
    public static void AddStorage(this IServiceCollection services, DataFolder data)
    {
        services.AddSingleton(data);
        services.AddSingleton(provider => Database.Open(
            provider.GetRequiredService<DataFolder>(),
            provider.GetRequiredService<TimeProvider>(),
            provider.GetRequiredService<ILogger<Database>>(),
            isServing: true,
            provider.GetRequiredService<IMeterFactory>()));
        services.AddStorageMetrics();
        services.AddHostedService<DatabaseCheck>();
    }
}
