using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Argus.Eye.Shared;
using static Argus.Eye.Delivery.SpoolFiles;

namespace Argus.Eye.Delivery;

/// <summary>
/// A queue on disk, one file an entry. Each kind has its own folder, cap and lock, so none can crowd out another.
/// </summary>
internal sealed class Spool(string root, string kind, long maxBytes, TimeProvider time)
{
    private const string Extension = ".reports";

    public string Folder { get; } = FolderOf(root, kind);

    /// <summary>The entries' files, oldest first.</summary>
    public string[] List() => SpoolFiles.List(Folder, Extension);

    /// <summary>By its name, because an entry is rewritten when part of it is delivered.</summary>
    public TimeSpan AgeOf(string entry) =>
        time.GetUtcNow() - DateTimeOffset.FromUnixTimeMilliseconds(
            Math.Min(StampOf(entry), DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));

    /// <summary>Adds an entry, and gives the number of old ones that had to go to make room.</summary>
    public int Add(IReadOnlyList<QueuedReport> parcels)
    {
        CreateFolder(Folder);
        var older = List();

        // The order holds even if the clock is set back.
        var stamp = Math.Max(time.GetUtcNow().ToUnixTimeMilliseconds(), older is [.., var last] ? StampOf(last) + 1 : 1);
        var entry = Path.Join(Folder, $"{stamp:D15}-{Guid.NewGuid():N}{Extension}");
        if (older.Length > 0)
        {
            Write(entry, parcels);
        }
        else
        {
            // It will most likely be gone in a moment. Packing and syncing it would be over a third of a cycle's work.
            SpoolFiles.Write(entry, file => WriteWithChecksum(file, parcels), syncs: false);
        }

        foreach (var abandoned in Directory.GetFiles(Folder, "*" + Unfinished)
            .Where(file => AgeOf(file) > TimeSpan.FromHours(1) && !File.Exists(file[..^Unfinished.Length])))
        {
            File.Delete(abandoned);
        }

        var (size, dropped) = (SizeOf(entry) + older.Sum(SizeOf), 0);
        for (; size > maxBytes && dropped < older.Length; dropped++)
        {
            size -= SizeOf(older[dropped]);
            File.Delete(older[dropped]);
        }

        return dropped;
    }

    /// <summary>An entry that is not packed is not synced either, and should be written again if it has to wait.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static (List<QueuedReport> Parcels, bool IsPacked) Read(string entry)
    {
        var stored = File.ReadAllBytes(entry);
        var isPacked = stored is [0x1F, 0x8B, 0x08, _, ..];
        try
        {
            using var content = isPacked ? Unpack(stored) : new MemoryStream(stored);
            using var reader = new BinaryReader(content);
            List<QueuedReport> parcels = [];
            for (var count = reader.ReadInt32(); count > 0; count--)
            {
                var (host, hasFailed, length) = (reader.ReadString(), reader.ReadBoolean(), reader.ReadInt32());
                var body = length >= 0 && length <= content.Length - content.Position
                    ? reader.ReadBytes(length)
                    : throw new EndOfStreamException();
                parcels.Add(new(host, body, hasFailed));
            }

            // gzip has a checksum of its own, and version 0.1.0 wrote none.
            var isSound = (content.Length - content.Position) switch
            {
                0 => parcels.Count > 0 || isPacked,
                sizeof(uint) => !isPacked && reader.ReadUInt32() == Crc32C.Of(stored.AsSpan(..^sizeof(uint))),
                _ => false,
            };
            return isSound ? (parcels, isPacked) : throw new InvalidDataException();
        }
        catch (Exception e) when (e is IOException or FormatException or InvalidDataException)
        {
            throw new InvalidDataException(
                $"it is cut short or does not match its checksum, so its reports are lost. {Advice}", e);
        }
    }

    public static void Write(string entry, IReadOnlyList<QueuedReport> parcels) => SpoolFiles.Write(entry, file =>
    {
        using var packed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        WriteTo(packed, parcels);
    });

    /// <summary>The right to send, which ends with the process. Null while another has it.</summary>
    public IDisposable? TryLock()
    {
        var path = Path.Join(Folder, "lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private static MemoryStream Unpack(byte[] stored)
    {
        var content = new MemoryStream();
        using var packed = new GZipStream(new MemoryStream(stored), CompressionMode.Decompress);
        packed.CopyTo(content);
        content.Position = 0;

        // GZipStream takes a cut file for a whole one, and then checks no sum. A whole one ends with its length.
        return BinaryPrimitives.ReadUInt32LittleEndian(stored.AsSpan(^sizeof(uint)..)) == (uint)content.Length
            ? content
            : throw new EndOfStreamException();
    }

    private static void WriteWithChecksum(Stream file, IReadOnlyList<QueuedReport> parcels)
    {
        using var content = new MemoryStream(parcels.Sum(parcel => parcel.Body.Length + parcel.Host.Length + 16));
        WriteTo(content, parcels);
        Span<byte> sum = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(sum, Crc32C.Of(content.GetBuffer().AsSpan(0, (int)content.Length)));
        content.Write(sum);
        content.WriteTo(file);
    }

    private static void WriteTo(Stream stream, IReadOnlyList<QueuedReport> parcels)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(parcels.Count);
        foreach (var parcel in parcels)
        {
            writer.Write(parcel.Host);
            writer.Write(parcel.HasFailed);
            writer.Write(parcel.Body.Length);
            writer.Write(parcel.Body);
        }
    }
}
