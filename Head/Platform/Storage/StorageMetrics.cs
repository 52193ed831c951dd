using Argus.Head.Platform.Metrics;

namespace Argus.Head.Platform.Storage;

internal static class StorageMetrics
{
    public static IServiceCollection AddStorageMetrics(this IServiceCollection services) => services
        .AddQueueGauge<Database>("writes", database => database.QueuedWrites)
        .AddGauge<Database>(
            "argus_database_damaged", "1 once the database is known to be damaged.", database => database.Damage is null ? 0 : 1)
        .AddGauge<DataFolder>("argus_database_bytes", "Size of the database and its log.", data => DatabaseBytes(data))
        .AddGauge<DataFolder>("argus_disk_free_bytes", "Free space in the data folder.", data => Disk.FreeBytes(data.Path) ?? 0);

    /// <summary>The size of the database and its log, with the database counted as at least <paramref name="grownTo"/>.</summary>
    public static long DatabaseBytes(DataFolder data, long grownTo = 0) =>
        Math.Max(SizeOf(data.DatabaseFile), grownTo) + SizeOf(data.DatabaseFile + "-wal");

    /// <summary>For gauges that read the database, since the others are needed most when it is at fault.</summary>
    public static double? IfReadable(Func<double> read)
    {
        try
        {
            return read();
        }
        catch (DatabaseException)
        {
            return null;
        }
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}
