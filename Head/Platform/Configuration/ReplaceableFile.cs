namespace Argus.Head.Platform.Configuration;

/// <summary>Replaces a file in one step, so that a reader or a crash finds the old content or the new.</summary>
internal static class ReplaceableFile
{
    /// <summary>Why the file cannot be replaced; null if it can.</summary>
    public static string? Obstacle(string path)
    {
        try
        {
            var target = TargetOf(path);
            if (File.Exists(target))
            {
                File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }

            File.Create(SiblingOf(target), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.GetBaseException().Message;
        }
    }

    /// <summary>Keeps a symbolic link and the file's permissions. A new file is for its owner alone.</summary>
    public static void Write(string path, byte[] content)
    {
        var target = TargetOf(path);
        var draft = SiblingOf(target);
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft,
                        File.Exists(target) ? File.GetUnixFileMode(target) : UnixFileMode.UserRead | UnixFileMode.UserWrite);
                }

                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static string TargetOf(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    private static string SiblingOf(string target) => $"{target}.{Guid.NewGuid():N}.tmp";
}
