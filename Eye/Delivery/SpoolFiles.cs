using System.Globalization;

namespace Argus.Eye.Delivery;

/// <summary>What every kind in the spool does with its files. A name starts with a stamp in Unix milliseconds.</summary>
internal static class SpoolFiles
{
    public const string Unfinished = ".tmp";
    public const string Advice = "The rest of the spool is sent as usual; if there was no power cut, check this disk";

    private const int StampDigits = 15;
    private const int BlockBytes = 4096;

    public static string FolderOf(string root, string kind) => Path.Join(root, "v1", kind);

    /// <summary>Oldest first.</summary>
    public static string[] List(string folder, string extension) => Directory.Exists(folder)
        ? [.. Directory.GetFiles(folder, "*" + extension).Where(entry => StampOf(entry) > 0).Order(StringComparer.Ordinal)]
        : [];

    /// <summary>Replaces the entry in one step, so that a kill leaves it whole.</summary>
    /// <param name="syncs">Whether it must outlast a power cut too.</param>
    public static void Write(string entry, Action<Stream> write, bool syncs = true)
    {
        var draft = entry + Unfinished;
        try
        {
            // ext4 starts writing a file to the disk when it is closed, if it was truncated.
            using (var file = File.Open(draft, syncs ? FileMode.Create : FileMode.CreateNew))
            {
                write(file);
                file.Flush(flushToDisk: syncs);
            }

            File.Move(draft, entry, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static long StampOf(string entry) =>
        Path.GetFileName(entry) is { Length: > StampDigits } name
        && long.TryParse(name.AsSpan(0, StampDigits), NumberStyles.None, CultureInfo.InvariantCulture, out var stamp) ? stamp : 0;

    public static long SizeOf(string entry) =>
        new FileInfo(entry) is { Exists: true } file ? (file.Length + BlockBytes - 1) / BlockBytes * BlockBytes : 0;

    public static void CreateFolder(string folder) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(folder)
        : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
}
