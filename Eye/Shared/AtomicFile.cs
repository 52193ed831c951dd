using System.Runtime.InteropServices;

namespace Argus.Eye.Shared;

/// <summary>Replaces a file in one step, so that a reader, a crash or a full disk finds the old content or the new.</summary>
internal static partial class AtomicFile
{
    public const string DraftSuffix = ".tmp";

    public static void Write(string path, byte[] content, WriteOptions options = WriteOptions.None) =>
        Write(path, file => file.Write(content), options);

    /// <summary>Writes a draft beside the file, syncs it, renames it, and syncs the folder.</summary>
    public static void Write(string path, Action<Stream> write, WriteOptions options = WriteOptions.None)
    {
        var syncs = !options.HasFlag(WriteOptions.SkipSync);
        var target = options.HasFlag(WriteOptions.KeepLinkAndMode) ? TargetOf(path) : path;
        var draft = options.HasFlag(WriteOptions.UniqueDraft) ? UniqueDraftOf(target) : target + DraftSuffix;
        var file = OpenDraft(draft, options);
        try
        {
            using (file)
            {
                if (options.HasFlag(WriteOptions.KeepLinkAndMode) && !OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                // Only when needed, since ext4 starts writing a truncated file to the disk when it is closed.
                if (file.Length > 0)
                {
                    file.SetLength(0);
                }

                write(file);
                file.Flush(flushToDisk: syncs);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }

        if (syncs)
        {
            SyncFolderOf(target);
        }
    }

    /// <summary>For state that is harmless to lose: creates the folder, and does not sync.</summary>
    /// <returns>Why it could not be written, or null.</returns>
    public static string? TryWrite(string path, Action<Stream> write, WriteOptions options = WriteOptions.None)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            Write(path, write, options | WriteOptions.SkipSync);
            return null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e.Message;
        }
    }

    /// <summary>Gives a finished and synced file its name, in a way that outlasts a power cut.</summary>
    public static void Move(string draft, string path, bool overwrite = false)
    {
        File.Move(draft, path, overwrite);
        SyncFolderOf(path);
    }

    /// <summary>Why a write with <see cref="WriteOptions.Configuration"/> must not or cannot be made; null if it can.</summary>
    public static string? WhyReadOnly(string path)
    {
        try
        {
            var target = TargetOf(path);
            if (File.Exists(target))
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            File.Create(UniqueDraftOf(target), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.GetBaseException().Message;
        }
    }

    private static string TargetOf(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    private static string UniqueDraftOf(string target) => $"{target}.{Guid.NewGuid():N}{DraftSuffix}";

    private static FileStream OpenDraft(string draft, WriteOptions options)
    {
        var opening = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.None };
        if (options.HasFlag(WriteOptions.OwnerOnly) && !OperatingSystem.IsWindows())
        {
            opening.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(draft, opening);
    }

    // .NET cannot open a folder. Failures are ignored: the file is in place, and some filesystems cannot sync a folder.
    private static void SyncFolderOf(string path)
    {
        if (!OperatingSystem.IsWindows() && OpenFolder(Path.GetDirectoryName(Path.GetFullPath(path))!) is not 0 and var folder)
        {
            _ = Sync(DescriptorOf(folder));
            _ = CloseFolder(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "opendir", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint OpenFolder(string path);

    [LibraryImport("libc", EntryPoint = "dirfd")]
    private static partial int DescriptorOf(nint folder);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int descriptor);

    [LibraryImport("libc", EntryPoint = "closedir")]
    private static partial int CloseFolder(nint folder);
}
