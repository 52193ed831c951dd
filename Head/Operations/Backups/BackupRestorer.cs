using Argus.Head.Flows.DuckDb;

namespace Argus.Head.Operations.Backups;

/// <summary>Unpacks and verifies a whole backup before it touches anything.</summary>
internal static class BackupRestorer
{
    private const string FlowsPrefix = $"{BackupManifest.DataPrefix}{StoreFolder.Name}/";

    /// <summary>A log left beside a restored database would be applied to it.</summary>
    private static readonly string[] Companions = ["", "-wal", "-shm", "-journal", ".wal"];

    /// <returns>The folder that holds what was replaced, if anything was; and what was not restored, and why.</returns>
    public static (string? Aside, List<string> Lacks) Restore(
        string backup, DataFolder data, string configFile, bool replace, TimeProvider time)
    {
        var (plan, lacks, held) = Prepare(backup, data, configFile, replace, time);
        using (held)
        {
            plan.Finish();
            return (plan.Replaced.Count > 0 ? data.PathOf(plan.Aside) : null, lacks);
        }
    }

    /// <summary>Does everything but move the files. The caller gets the folder's lock.</summary>
    public static (RestorePlan Plan, List<string> Lacks, IDisposable Held) Prepare(
        string backup, DataFolder data, string configFile, bool replace, TimeProvider time)
    {
        using var archive = new BackupArchive(backup);
        var held = FolderLock.Take(data);
        var work = RestoreFolders.New(data);
        try
        {
            RestoreFolders.DeleteAbandoned(data);
            Disk.RequireRoom(data.Path, archive.UnpackedBytes);
            List<string> lacks = [.. archive.Manifest.Lacks ?? []];
            var names = UnpackAllButFlows(archive, work).Concat(UnpackFlows(archive, work, lacks)).ToList();
            var plan = new RestorePlan(
                Path.GetRelativePath(data.Path, configFile),
                $"{DataFolder.ReplacedPrefix}{time.GetUtcNow():yyyyMMdd'T'HHmmssfff'Z'}", names, [])
            {
                Work = work,
            };
            plan.Replaced.AddRange(names.SelectMany(name => Companions.Select(suffix => name + suffix))
                .Where(name => File.Exists(plan.TargetOf(name))).DistinctBy(plan.TargetOf));
            if (plan.Replaced is [var first, ..] && !replace)
            {
                throw new IOException($"{plan.TargetOf(first)} already exists; add --force to set it aside and restore");
            }

            plan.Save();
            return (plan, lacks, held);
        }
        catch
        {
            using (held)
            {
                RestoreFolders.Delete(work);
            }

            throw;
        }
    }

    private static List<string> UnpackAllButFlows(BackupArchive archive, DataFolder work)
    {
        var names = archive.Manifest.Files.Keys.Where(name => !name.StartsWith(FlowsPrefix, StringComparison.Ordinal)).ToList();
        names.ForEach(name => Unpack(archive, name, work));
        var database = work.PathOf(BackupManifest.DatabaseEntry);
        if (!DatabaseFile.IsSound(database, CancellationToken.None))
        {
            throw archive.Damaged($"{BackupManifest.DatabaseEntry} in it is damaged");
        }

        DatabaseFile.RefuseIfNewer(database);
        return names;
    }

    private static List<string> UnpackFlows(BackupArchive archive, DataFolder work, List<string> lacks)
    {
        var names = archive.Manifest.Files.Keys.Where(name => name.StartsWith(FlowsPrefix, StringComparison.Ordinal)).ToList();
        var damaged = names.Find(name => !TryUnpack(archive, name, work));
        if (damaged is null && names.Count > 0)
        {
            var flows = new StoreFolder(new(work.PathOf(BackupManifest.DataPrefix)));
            flows.RefuseIfNewer();
            try
            {
                damaged = StoreCheck.FindDamage(flows, CancellationToken.None) is { } file ? FlowsPrefix + file : null;
            }
            catch (Exception error) when (error is IOException or DllNotFoundException)
            {
                lacks.Add($"the flows, because {error.Message}");
                return [];
            }
        }

        if (damaged is not null)
        {
            lacks.Add($"the flows, because {damaged} in the backup is damaged; an older backup may have them");
        }

        return damaged is null ? names : [];
    }

    private static bool TryUnpack(BackupArchive archive, string name, DataFolder work)
    {
        try
        {
            Unpack(archive, name, work);
            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void Unpack(BackupArchive archive, string name, DataFolder work)
    {
        work.Create();
        Directory.CreateDirectory(Path.GetDirectoryName(work.PathOf(name))!);
        using var copy = PrivateFile.Create(work.PathOf(name));
        archive.Extract(name, copy, CancellationToken.None);
        copy.Flush(flushToDisk: true);
    }
}
