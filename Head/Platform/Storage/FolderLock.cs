namespace Argus.Head.Platform.Storage;

/// <summary>Held by the one process that serves from a data folder or restores it. It ends with the process.</summary>
internal static class FolderLock
{
    /// <exception cref="IOException">Another process has it.</exception>
    public static IDisposable Take(DataFolder folder)
    {
        folder.Create();
        return FileLock.TryTake(folder.PathOf("head.lock"))
            ?? throw new IOException("another Head is using it; stop that one first");
    }
}
