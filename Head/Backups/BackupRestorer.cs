using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Storage;

namespace Argus.Head.Backups;

/// <summary>Unpacks and verifies a whole backup before it touches anything.</summary>
internal static class BackupRestorer
{
    public const string ReplacedPrefix = "replaced-";

    private static readonly string[] Companions = ["", "-wal", "-shm", ".wal"];

    /// <returns>The folder that holds what was replaced, if anything was.</returns>
    public static string? Restore(string backup, DataFolder data, string configFile, bool replace, TimeProvider time)
    {
        using var zip = ZipFile.OpenRead(backup);
        using var held = FolderLock.Take(data);
        var work = new DataFolder(data.PathOf($".restore-{Guid.NewGuid():N}"));
        work.Create();
        try
        {
            var targets = Unpack(zip, work).ToDictionary(name => name, name => TargetOf(name, data, configFile));
            DatabaseFile.Verify(work.PathOf(BackupManifest.DatabaseEntry));
            if (new StoreFolder(new(work.PathOf(BackupManifest.DataPrefix))) is { Exists: true } flows)
            {
                flows.CheckFormat();
            }

            // A log left beside a restored database would be applied to it.
            var inTheWay = targets
                .SelectMany(target => Companions.Select(suffix => (Name: target.Key + suffix, File: target.Value + suffix)))
                .Where(old => File.Exists(old.File)).Distinct().ToList();
            if (inTheWay.Count > 0 && !replace)
            {
                throw new IOException($"{inTheWay[0].File} already exists; add --force to set it aside and restore");
            }

            var aside = new DataFolder(data.PathOf($"{ReplacedPrefix}{time.GetUtcNow():yyyyMMdd'T'HHmmssfff'Z'}"));
            inTheWay.ForEach(old => Move(old.File, aside.PathOf(old.Name)));
            foreach (var (name, target) in targets)
            {
                Move(work.PathOf(name), target);
            }

            return inTheWay.Count > 0 ? aside.Path : null;
        }
        finally
        {
            Directory.Delete(work.Path, recursive: true);
        }
    }

    private static List<string> Unpack(ZipArchive zip, DataFolder work)
    {
        using var text = Open(zip, BackupManifest.Entry);
        var manifest = JsonSerializer.Deserialize<BackupManifest>(text, JsonSerializerOptions.Web);
        if (manifest?.Format > BackupManifest.CurrentFormat)
        {
            throw new InvalidDataException($"it was written by a newer version of Argus (backup format {manifest.Format})");
        }

        if (manifest?.Files?.ContainsKey(BackupManifest.DatabaseEntry) != true)
        {
            throw new InvalidDataException("its manifest lists no database");
        }

        foreach (var (name, hash) in manifest.Files)
        {
            if (name.Split('/') is not ["data" or "config", _, ..] parts || parts.Any(part => part is "" or "." or ".." || part.AsSpan().ContainsAny('\\', ':', '\0')))
            {
                throw new InvalidDataException($"it holds {name}, which has no place in a backup");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(work.PathOf(name))!);
            using var source = Open(zip, name);
            using var copy = File.Create(work.PathOf(name));
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(copy.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            }

            source.CopyTo(copy);
            copy.Flush(flushToDisk: true);
            copy.Position = 0;
            if (Convert.ToHexStringLower(SHA256.HashData(copy)) != hash)
            {
                throw new InvalidDataException($"{name} in it is damaged");
            }
        }

        return [.. manifest.Files.Keys];
    }

    private static Stream Open(ZipArchive zip, string name) => zip.GetEntry(name)?.Open() ?? throw new InvalidDataException($"it has no {name}");

    private static string TargetOf(string name, DataFolder data, string configFile) =>
        name == BackupManifest.ConfigEntry ? configFile
        : name.StartsWith(BackupManifest.DataPrefix, StringComparison.Ordinal) ? data.PathOf(name[BackupManifest.DataPrefix.Length..])
        : Path.Join(Path.GetDirectoryName(configFile), name[BackupManifest.ConfigPrefix.Length..]);

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        File.Move(from, to);
    }
}
