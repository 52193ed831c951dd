using System.Data.Common;
using System.IO.Compression;
using System.Text.Json;
using Argus.Head.Flows.DuckDb;

namespace Argus.Head.Operations.Backups;

/// <summary>Writes a backup, which appears under its name only once it has passed the checks that a restore makes.</summary>
internal static class BackupWriter
{
    /// <summary>The folders that the Head writes in the data folder.</summary>
    private static readonly string[] Folders = ["keys", "config-history", "logs"];

    /// <param name="incompleteTarget">The name to use instead if something has to be left out.</param>
    /// <returns>What was left out, and why. Without the database there is no backup.</returns>
    public static List<string> Write(
        DataFolder data, string configFile, string target, string incompleteTarget, CancellationToken cancellation)
    {
        if (!DatabaseFile.ExistsIn(data))
        {
            throw new IOException($"there is no database in {data.Path}");
        }

        if (Path.Exists(target))
        {
            throw new IOException("it already exists");
        }

        var folder = Path.GetDirectoryName(target)!;
        try
        {
            BackupDraft.DeleteAbandoned(folder);
            using var draft = new BackupDraft(target);
            var (work, archive) = (draft.Folder, draft.Folder.PathOf("backup.zip"));
            List<string> lacks = [];
            var files = OtherFiles(data, configFile).ToDictionary();
            files[BackupManifest.DatabaseEntry] = CopyDatabase(data, work, folder, cancellation);
            foreach (var name in CopyFlows(data, work, folder, lacks, cancellation))
            {
                files[BackupManifest.DataPrefix + name] = work.PathOf(name);
            }

            Pack(files, archive, lacks, cancellation);
            BackupArchive.Verify(archive, cancellation);
            AtomicFile.Move(archive, lacks.Count == 0 ? target : incompleteTarget);
            return lacks;
        }
        catch (Exception error) when (Disk.Explain(error, folder) is { } cause)
        {
            throw new IOException(cause, error);
        }
    }

    private static string CopyDatabase(DataFolder data, DataFolder work, string folder, CancellationToken cancellation)
    {
        var (file, isCopying) = (data.DatabaseFile, false);
        try
        {
            DatabaseFile.RefuseIfCut(file);

            // The ZIP file is as large as the copy, since series are compressed already. A full disk could stop the Head.
            Disk.RequireRoom(folder, 2 * DatabaseFile.UsedBytes(file));
            isCopying = true;
            DatabaseFile.Snapshot(file, work.DatabaseFile, cancellation);
            return DatabaseFile.IsSound(work.DatabaseFile, cancellation)
                ? work.DatabaseFile
                : throw DatabaseException.Unsound(file);
        }
        catch (DbException error) when (error is not DatabaseException)
        {
            // SQLite does not say which of the two files it failed on.
            var isFull = DatabaseException.IsDiskFull(error);
            if (isCopying && (Disk.Trouble(folder) ?? (isFull ? Disk.Full(folder) : null)) is { } cause)
            {
                throw new IOException(cause, error);
            }

            throw DatabaseException.Diagnose(error, file) ?? error;
        }
    }

    private static List<string> CopyFlows(
        DataFolder data, DataFolder work, string folder, List<string> lacks, CancellationToken cancellation)
    {
        var (store, copy) = (new StoreFolder(data), new StoreFolder(work));
        if (!store.Exists)
        {
            return [];
        }

        try
        {
            store.Check();
            Disk.RequireRoom(folder, (2 * store.Bytes) + new FileInfo(work.DatabaseFile).Length);
            var names = store.CopyTo(work, cancellation);
            return StoreCheck.FindDamage(copy, cancellation) is { } file ? throw store.Damaged(file) : names;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or DllNotFoundException)
        {
            lacks.Add($"the flows, because {Disk.Explain(error, folder) ?? error.Message}");
            if (Directory.Exists(copy.Folder.Path))
            {
                Directory.Delete(copy.Folder.Path, recursive: true);
            }

            return [];
        }
    }

    private static IEnumerable<(string Entry, string File)> OtherFiles(DataFolder data, string configFile)
    {
        var beside = Path.GetDirectoryName(configFile)!;
        var kept = Folders.SelectMany(name => Find($"{BackupManifest.DataPrefix}{name}/", data.PathOf(name), isOurs: true))
            .Concat(Find(BackupManifest.ConfigPrefix + "plugins/", Path.Join(beside, "plugins"), isOurs: true));
        var styles = Find(BackupManifest.ConfigPrefix, beside, isOurs: false)
            .Where(found => Path.GetExtension(found.File) is ".xsl" or ".xslt" or ".css")
            .Where(found =>
                !found.Entry.StartsWith(BackupManifest.ConfigPrefix + DataFolder.ReplacedPrefix, StringComparison.Ordinal));
        return File.Exists(configFile) ? [.. kept.Union(styles), (BackupManifest.ConfigEntry, configFile)] : kept.Union(styles);
    }

    /// <summary>
    /// A folder of ours that cannot be listed is given as if it were a file, so that the backup says that it lacks it.
    /// </summary>
    private static List<(string Entry, string File)> Find(string prefix, string folder, bool isOurs)
    {
        var options =
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2, IgnoreInaccessible = !isOurs };
        try
        {
            return [.. (Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", options) : [])
                .Select(file => (prefix + Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'), file))];
        }
        catch (UnauthorizedAccessException)
        {
            return [(prefix, folder)];
        }
    }

    private static void Pack(Dictionary<string, string> files, string archive, List<string> lacks, CancellationToken cancellation)
    {
        using var output = PrivateFile.Create(archive);
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true))
        {
            var manifest = new BackupManifest(BackupManifest.CurrentFormat, [], lacks);
            foreach (var (name, file) in files)
            {
                using var source = TryOpen(file, lacks);
                if (source is not null)
                {
                    // Hashed as it is copied, because a log may grow meanwhile.
                    using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                    manifest.Files[name] = BackupArchive.Copy(source, entry, cancellation);
                }
            }

            using var last = zip.CreateEntry(BackupManifest.Entry).Open();
            JsonSerializer.Serialize(last, manifest, JsonSerializerOptions.Web);
        }

        output.Flush(flushToDisk: true);
    }

    private static FileStream? TryOpen(string file, List<string> lacks)
    {
        try
        {
            return File.Open(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (FileNotFoundException) when (new FileInfo(file).LinkTarget is null)
        {
            // The Head has rotated it away since it was listed.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            lacks.Add($"{file}, because it cannot be read; check its owner and permissions");
        }

        return null;
    }
}
