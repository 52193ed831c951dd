using System.Diagnostics.Metrics;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Platform.Storage;

internal static class StorageServices
{
    public static void AddStorage(this IServiceCollection services, DataFolder data) => services
        .AddSingleton(data)
        .AddSingleton(provider => Database.Open(
            provider.GetRequiredService<DataFolder>(),
            provider.GetRequiredService<TimeProvider>(),
            provider.GetRequiredService<ILogger<Database>>(),
            isServing: true,
            provider.GetRequiredService<IMeterFactory>()))
        .AddQueueGauge<Database>("writes", database => database.QueuedWrites)
        .AddGauge<Database>(
            "argus_database_damaged", "1 once the database is known to be damaged.", database => database.Damage is null ? 0 : 1)
        .AddGauge<DataFolder>(
            "argus_database_bytes", "Size of the database and its log.", data => StorageMetrics.DatabaseBytes(data))
        .AddGauge<DataFolder>("argus_disk_free_bytes", "Free space in the data folder.", data => Disk.FreeBytes(data.Path) ?? 0)
        .AddGauge<Database>(
            "argus_damaged_rows", "Rows that are known to fail their checksum.", database => database.DamagedRows.Count)
        .AddHostedSingleton<LogTrimmer>()
        .AddGauge<LogTrimmer>("argus_log_bytes", "Size of the reports that are not compacted yet.", log => log.Bytes)
        .AddGauge<LogTrimmer>("argus_log_limit_bytes", "The size at which they are compacted.", log => log.Limit)
        .AddHostedService<DatabaseCheck>();
}
