namespace Argus.Head.Platform.Storage;

/// <summary>
/// Tells a new data folder from one that has lost its database, which must not pass for new: it would need no sign-in.
/// </summary>
internal static class DataFolderMarker
{
    /// <summary>An empty file that stays once there has been a database.</summary>
    public const string Marker = "in-use";

    /// <summary>Besides the marker, what version 0.1.0 leaves only after it has had a database.</summary>
    private static readonly string[] Signs = [Marker, "argus.db-wal", "argus.db-shm", "keys", "flow-store", "config-history"];

    /// <summary>What shows that the folder has had a database; null if nothing does.</summary>
    public static string? Sign(DataFolder folder) => !Directory.Exists(folder.Path) ? null
        : Signs.FirstOrDefault(name => HasContent(folder.PathOf(name)))
            ?? Path.GetFileName(Directory.GetDirectories(folder.Path, DataFolder.ReplacedPrefix + "*Z").FirstOrDefault());

    public static void Mark(DataFolder folder)
    {
        try
        {
            File.OpenHandle(folder.PathOf(Marker), FileMode.OpenOrCreate, FileAccess.Read, FileShare.ReadWrite).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full disk must not keep a sound database from opening. The next start tries again.
        }
    }

    private static bool HasContent(string path) =>
        File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any());
}
