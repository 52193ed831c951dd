using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;

namespace Argus.Head.Operations.Backups;

/// <summary>Reads a backup's ZIP file, and holds each entry to the manifest.</summary>
internal sealed class BackupArchive : IDisposable
{
    private const int MaxManifestBytes = 16 << 20;

    private readonly string _file;
    private readonly ZipArchive _zip;

    /// <exception cref="InvalidDataException">It is damaged, or of a newer format.</exception>
    public BackupArchive(string file)
    {
        _file = file;
        var stream = File.OpenRead(file);
        try
        {
            _zip = Open(stream);
            Manifest = ReadManifest();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public BackupManifest Manifest { get; }

    public long UnpackedBytes => Manifest.Files.Keys.Sum(name => Math.Clamp(_zip.GetEntry(name)?.Length ?? 0, 0, 1L << 48));

    /// <exception cref="InvalidDataException">It is damaged, or of a newer format.</exception>
    public static BackupManifest Verify(string file, CancellationToken cancellation)
    {
        using var archive = new BackupArchive(file);
        foreach (var name in archive.Manifest.Files.Keys)
        {
            archive.Extract(name, Stream.Null, cancellation);
        }

        return archive.Manifest;
    }

    /// <returns>The SHA-256 of what was copied.</returns>
    public static string Copy(Stream source, Stream target, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        while (source.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.AppendData(buffer, 0, count);
            target.Write(buffer, 0, count);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public void Extract(string name, Stream target, CancellationToken cancellation)
    {
        var entry = _zip.GetEntry(name) ?? throw Damaged($"it has no {name}");
        try
        {
            using var source = entry.Open();
            if (Copy(source, target, cancellation) == Manifest.Files[name])
            {
                return;
            }
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            // It is reported below, like a wrong checksum.
        }

        throw Damaged($"{name} in it is damaged");
    }

    public InvalidDataException Damaged(string detail) => new($"{_file} is damaged ({detail}); use another backup");

    public void Dispose() => _zip.Dispose();

    private static bool IsAllowedEntry(string name) => name.Split('/') is ["data" or "config", _, ..] parts
        && !parts.Any(part => part is "" or "." or ".." || part.AsSpan().ContainsAny(Path.GetInvalidFileNameChars()));

    private ZipArchive Open(Stream stream)
    {
        try
        {
            var zip = new ZipArchive(stream);

            // The list of entries is read when it is first used.
            _ = zip.Entries;
            return zip;
        }
        catch (InvalidDataException)
        {
            throw Damaged("it is cut short, or is not a ZIP file");
        }
    }

    private BackupManifest ReadManifest()
    {
        var entry = _zip.GetEntry(BackupManifest.Entry) ?? throw Damaged($"it has no {BackupManifest.Entry}");
        var manifest = Parse(entry) ?? throw Damaged($"its {BackupManifest.Entry} cannot be read");
        if (manifest.Format > BackupManifest.CurrentFormat)
        {
            throw new InvalidDataException($"it was written by a newer version of Argus (backup format {manifest.Format})");
        }

        if (manifest.Files?.ContainsKey(BackupManifest.DatabaseEntry) != true)
        {
            throw Damaged("its manifest lists no database");
        }

        return manifest.Files.Keys.FirstOrDefault(name => !IsAllowedEntry(name)) is { } stray
            ? throw Damaged($"it holds {stray}, which has no place in a backup")
            : manifest;
    }

    private static BackupManifest? Parse(ZipArchiveEntry entry)
    {
        try
        {
            using var source = entry.Open();
            var text = new byte[Math.Clamp(entry.Length, 0, MaxManifestBytes)];
            source.ReadExactly(text);
            return Crc32(text) == entry.Crc32
                ? JsonSerializer.Deserialize<BackupManifest>(text, JsonSerializerOptions.Web)
                : null;
        }
        catch (Exception error)
            when (error is JsonException or InvalidDataException or NotSupportedException or EndOfStreamException)
        {
            return null;
        }
    }

    // ZipArchive does not verify CRCs, and the manifest is the one entry without a SHA-256.
    private static uint Crc32(byte[] bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }
}
