namespace Argus.Head.Platform.Storage;

internal static class StorageMetrics
{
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
