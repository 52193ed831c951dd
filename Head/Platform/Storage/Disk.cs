namespace Argus.Head.Platform.Storage;

/// <summary>Says in plain words what is wrong with the disk under a folder.</summary>
internal static class Disk
{
    private const int NoSpace = 28;
    private const int ReadOnly = 30;
    private const int OverQuota = 122;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>Null if the system does not say.</summary>
    public static long? FreeBytes(string folder)
    {
        try
        {
            return new DriveInfo(Existing(folder)).AvailableFreeSpace;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public static string Full(string folder) => $"{Name(folder)} is full; make room on it";

    public static string Name(string folder) =>
        MountOf(folder) is { } mount ? $"the disk that holds {folder} (mounted on {mount})" : $"the disk that holds {folder}";

    /// <summary>The cause of a failed write in <paramref name="folder"/>, if the disk is at fault.</summary>
    public static string? Explain(Exception error, string folder) => error switch
    {
        IOException { HResult: NoSpace or WindowsDiskFull } => Full(folder),
        IOException { HResult: OverQuota } => $"{Name(folder)} is full for this user; make room on it or raise the quota",
        IOException { HResult: ReadOnly } => $"{Name(folder)} is read-only; make it writable",
        _ => null,
    };

    /// <summary>Tries a small write, since libraries do not pass on why theirs failed. Null if it works.</summary>
    public static string? Trouble(string folder)
    {
        try
        {
            using var file = File.OpenHandle(
                Path.Join(Existing(folder), ".write-test"), FileMode.Create, FileAccess.Write, FileShare.ReadWrite,
                FileOptions.DeleteOnClose);
            RandomAccess.Write(file, new byte[64 * 1024], 0);
            return null;
        }
        catch (IOException error)
        {
            return Explain(error, folder);
        }
        catch (UnauthorizedAccessException)
        {
            return $"{folder} is read-only for the user {Environment.UserName}; check its owner and permissions";
        }
        catch (ArgumentOutOfRangeException)
        {
            return $"{Name(folder)} is full for this process, which has a limit on the size of files; raise it (ulimit -f)";
        }
    }

    /// <exception cref="IOException">The disk has less than <paramref name="bytes"/> free.</exception>
    public static void RequireRoom(string folder, long bytes)
    {
        if (FreeBytes(folder) is { } free && free < bytes)
        {
            throw new IOException(
                $"{Name(folder)} is too full: this needs {ByteSizes.Describe(bytes)}, "
                    + $"and it has {ByteSizes.Describe(free)} free");
        }
    }

    private static string Existing(string folder) =>
        Directory.Exists(folder) || Path.GetDirectoryName(folder) is not { Length: > 0 } parent ? folder : Existing(parent);

    private static string? MountOf(string folder)
    {
        try
        {
            var separator = Path.DirectorySeparatorChar;
            var real = Resolved(new(Existing(folder))) + separator;
            return Environment.GetLogicalDrives()
                .Where(mount => real.StartsWith(mount.TrimEnd(separator) + separator, StringComparison.Ordinal))
                .MaxBy(mount => mount.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string Resolved(DirectoryInfo folder) => folder.ResolveLinkTarget(returnFinalTarget: true) switch
    {
        { } target => Resolved(new(target.FullName)),
        null => folder.Parent is { } parent ? Path.Join(Resolved(parent), folder.Name) : folder.FullName,
    };
}
