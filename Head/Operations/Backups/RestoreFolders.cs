namespace Argus.Head.Operations.Backups;

/// <summary>The folders in which restores unpack, and what to do with those that a kill has left.</summary>
internal static class RestoreFolders
{
    private const string Prefix = ".restore-";

    // It also passes over a data folder that cannot be listed, which check does not need.
    private static readonly EnumerationOptions AlsoHidden = new() { AttributesToSkip = 0 };

    public static DataFolder New(DataFolder data) => new(data.PathOf($"{Prefix}{Guid.NewGuid():N}"));

    /// <summary>Finishes a restore that was stopped while it moved files. True if there was one.</summary>
    public static bool FinishInterrupted(DataFolder data)
    {
        if (!In(data).Any(HasPlan))
        {
            return false;
        }

        using var held = FolderLock.Take(data);
        In(data).Where(HasPlan).ToList().ForEach(work => RestorePlan.Load(work).Finish());
        return true;
    }

    /// <summary>
    /// Version 0.1.0 saved no plan, so its unfinished restore shows only as a file that was set aside and not replaced.
    /// </summary>
    public static void RefuseIfHalfDone(DataFolder data)
    {
        foreach (var work in In(data))
        {
            var waiting = Directory.GetFiles(work.Path, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(work.Path, file));
            var asides = Directory.GetDirectories(data.Path, DataFolder.ReplacedPrefix + "*");
            var plan = new RestorePlan(data.ConfigFile, "", [], []) { Work = work };
            var missing = waiting.Select(name => name.Replace(Path.DirectorySeparatorChar, '/'))
                .Where(name => name.StartsWith(BackupManifest.DataPrefix, StringComparison.Ordinal))
                .Where(name => asides.Any(aside => File.Exists(Path.Join(aside, name))))
                .Select(plan.TargetOf).FirstOrDefault(file => !File.Exists(file));
            if (missing is not null)
            {
                throw new IOException(
                    $"a restore was interrupted, and {missing} is missing; run argus-head restore FILE --force again. "
                    + $"What it had set aside is in {asides.Max(StringComparer.Ordinal)}");
            }
        }
    }

    /// <summary>For the holder of the folder's lock.</summary>
    public static void DeleteAbandoned(DataFolder data) => In(data).Where(work => !HasPlan(work)).ToList().ForEach(Delete);

    public static void Delete(DataFolder work)
    {
        try
        {
            Directory.Delete(work.Path, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is gone, or it only takes room. The next start tries again.
        }
    }

    private static bool HasPlan(DataFolder work) => File.Exists(work.PathOf(RestorePlan.Name));

    private static IEnumerable<DataFolder> In(DataFolder data) =>
        (Directory.Exists(data.Path) ? Directory.GetDirectories(data.Path, Prefix + "*", AlsoHidden) : [])
            .Select(path => new DataFolder(path));
}
