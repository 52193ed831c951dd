namespace Argus.Head.Platform.Configuration;

/// <summary>Notes in a data folder which file its Head last loaded, to tell a lost file from one that never was.</summary>
internal static class LastConfigFile
{
    public const string Marker = "config-used";

    /// <summary>The warning for a Head that finds no <paramref name="file"/> in its folder; null if it never had one.</summary>
    public static ConfigProblem? Loss(string file)
    {
        var path = Path.GetFullPath(file);
        var folder = Path.GetDirectoryName(path)!;
        if (!File.Exists(Path.Combine(folder, Marker)))
        {
            return null;
        }

        var last = Read(folder) is { Length: > 0 } noted ? Path.Combine(folder, noted) : path;
        var (fault, remedy) = last == path
            ? ("the file is gone, though the Head has run with it", "Put it back")
            : ($"there is no such file, and the Head last ran with {last}", "Name that with --config");
        return new(file, 0, IsError: false,
            $"{fault}. Only the defaults apply, without your triggers, actions, checks and backups. {remedy}, "
            + "or choose the defaults by writing <argus-config/> into this file");
    }

    /// <exception cref="IOException">The folder cannot be written to.</exception>
    public static void Note(string folder, string file)
    {
        // By its name alone if it is in the folder, which may be moved.
        var noted = Path.GetRelativePath(folder, file) == Path.GetFileName(file) ? Path.GetFileName(file) : file;
        if (Read(folder) != noted)
        {
            AtomicFile.Write(Path.Combine(folder, Marker), Encoding.UTF8.GetBytes(noted + "\n"));
        }
    }

    private static string? Read(string folder)
    {
        try
        {
            return File.ReadLines(Path.Combine(folder, Marker)).FirstOrDefault();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
