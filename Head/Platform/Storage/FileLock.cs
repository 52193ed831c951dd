namespace Argus.Head.Platform.Storage;

/// <summary>A lock between processes, which ends with its holder.</summary>
internal static class FileLock
{
    /// <summary>Null if another has it.</summary>
    public static IDisposable? TryTake(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <summary>Null if another has had it for a minute.</summary>
    public static IDisposable? WaitFor(string path, CancellationToken cancellation = default)
    {
        for (var tries = 0; tries < 6000; tries++)
        {
            if (TryTake(path) is { } held)
            {
                return held;
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(10);
        }

        return null;
    }
}
