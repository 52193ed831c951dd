using System.Text.RegularExpressions;

namespace Argus.Head.Operations.Backups;

/// <summary>
/// The folder beside its target in which a backup is put together. It is locked, so that one left by a kill is known.
/// </summary>
internal sealed partial class BackupDraft : IDisposable
{
    private const string LockName = "lock";

    private readonly IDisposable? _held;

    public BackupDraft(string target)
    {
        Folder = new($"{target}.{Guid.NewGuid():N}.partial");
        Folder.Create();
        _held = FileLock.TryTake(Folder.PathOf(LockName));
    }

    public DataFolder Folder { get; }

    public static void DeleteAbandoned(string parent)
    {
        foreach (var folder in Directory.Exists(parent) ? Directory.GetDirectories(parent, "*.partial") : [])
        {
            try
            {
                if (Name().IsMatch(Path.GetFileName(folder)) && FileLock.TryTake(Path.Join(folder, LockName)) is { } held)
                {
                    held.Dispose();
                    Directory.Delete(folder, recursive: true);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // It is another user's.
            }
        }
    }

    public void Dispose()
    {
        _held?.Dispose();
        if (Directory.Exists(Folder.Path))
        {
            Directory.Delete(Folder.Path, recursive: true);
        }
    }

    [GeneratedRegex(@"(^argus-.*Z\.zip\..*|\.[0-9a-f]{32})\.partial$")]
    private static partial Regex Name();
}
