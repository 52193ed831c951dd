using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Storage;

namespace Argus.Head.Backups;

/// <summary>Writes a backup, which appears under its name only when it is whole.</summary>
internal static class BackupWriter
{
    /// <summary>The data folder's SQLite files. Each is copied as of one commit.</summary>
    private static readonly string[] Databases = ["argus.db"];

    /// <summary>The folders that the Head writes in the data folder.</summary>
    private static readonly string[] Folders = ["keys", "config-history", "logs"];

    public static void Write(DataFolder data, string configFile, string target)
    {
        if (!File.Exists(data.DatabaseFile))
        {
            throw new IOException($"there is no database in {data.Path}");
        }

        if (Path.Exists(target))
        {
            throw new IOException("it already exists");
        }

        var work = new DataFolder($"{target}.{Guid.NewGuid():N}.partial");
        work.Create();
        try
        {
            var files = OtherFiles(data, configFile).ToDictionary();
            foreach (var name in Databases.Where(name => File.Exists(data.PathOf(name))))
            {
                DatabaseFile.Snapshot(data.PathOf(name), work.PathOf(name));
                files[BackupManifest.DataPrefix + name] = work.PathOf(name);
            }

            new StoreFolder(data).CopyTo(work).ForEach(name => files[BackupManifest.DataPrefix + name] = work.PathOf(name));
            Pack(files, work.PathOf("backup.zip"));
            File.Move(work.PathOf("backup.zip"), target);
        }
        finally
        {
            Directory.Delete(work.Path, recursive: true);
        }
    }

    private static IEnumerable<(string Entry, string File)> OtherFiles(DataFolder data, string configFile)
    {
        var beside = Path.GetDirectoryName(configFile)!;
        var kept = Folders.SelectMany(name => Find($"{BackupManifest.DataPrefix}{name}/", data.PathOf(name)))
            .Concat(Find(BackupManifest.ConfigPrefix + "plugins/", Path.Join(beside, "plugins")));
        var styles = Find(BackupManifest.ConfigPrefix, beside)
            .Where(found => Path.GetExtension(found.File) is ".xsl" or ".xslt" or ".css")
            .Where(found => !found.Entry.StartsWith(BackupManifest.ConfigPrefix + BackupRestorer.ReplacedPrefix, StringComparison.Ordinal));
        return File.Exists(configFile) ? [.. kept.Union(styles), (BackupManifest.ConfigEntry, configFile)] : kept.Union(styles);
    }

    private static IEnumerable<(string Entry, string File)> Find(string prefix, string folder) => Directory.Exists(folder)
        ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2 })
            .Select(file => (prefix + Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'), file))
        : [];

    private static void Pack(Dictionary<string, string> files, string archive)
    {
        using var output = File.Create(archive);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(archive, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        using (var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true))
        {
            var manifest = new BackupManifest(BackupManifest.CurrentFormat, []);
            foreach (var (name, file) in files)
            {
                // Hashed as it is copied, because a log may grow meanwhile.
                using var hash = SHA256.Create();
                using var source = new CryptoStream(
                    File.Open(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete), hash, CryptoStreamMode.Read);
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                source.CopyTo(entry);
                manifest.Files[name] = Convert.ToHexStringLower(hash.Hash!);
            }

            using var last = zip.CreateEntry(BackupManifest.Entry).Open();
            JsonSerializer.Serialize(last, manifest, JsonSerializerOptions.Web);
        }

        output.Flush(flushToDisk: true);
    }
}
