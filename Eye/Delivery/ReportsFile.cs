using System.IO.Compression;

namespace Argus.Eye.Delivery;

/// <summary>The format of a spool entry that holds the reports of one cycle.</summary>
internal static class ReportsFile
{
    /// <summary>An entry that is not packed is not synced either, and should be written again if it has to wait.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static (List<QueuedReport> Reports, bool IsPacked) Read(string entry)
    {
        var stored = File.ReadAllBytes(entry);
        var isPacked = stored is [0x1F, 0x8B, 0x08, _, ..];
        try
        {
            using var content = isPacked ? Unpack(stored) : new MemoryStream(stored);
            using var reader = new BinaryReader(content);
            List<QueuedReport> reports = [];
            for (var count = reader.ReadInt32(); count > 0; count--)
            {
                var (host, hasFailed, length) = (reader.ReadString(), reader.ReadBoolean(), reader.ReadInt32());
                var body = length >= 0 && length <= content.Length - content.Position
                    ? reader.ReadBytes(length)
                    : throw new EndOfStreamException();
                reports.Add(new(host, body, hasFailed));
            }

            // gzip has a checksum of its own, and version 0.1.0 wrote none.
            var isSound = (content.Length - content.Position) switch
            {
                0 => reports.Count > 0 || isPacked,
                sizeof(uint) => !isPacked && reader.ReadUInt32() == Crc32C.Of(stored.AsSpan(..^sizeof(uint))),
                _ => false,
            };
            return isSound ? (reports, isPacked) : throw new InvalidDataException();
        }
        catch (Exception e) when (e is IOException or FormatException or InvalidDataException)
        {
            throw new InvalidDataException(
                $"it is cut short or does not match its checksum, so its reports are lost. {Spool.DamageAdvice}", e);
        }
    }

    public static void WritePacked(string entry, IReadOnlyList<QueuedReport> reports) => AtomicFile.Write(entry, file =>
    {
        using var packed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        WriteTo(packed, reports);
    });

    /// <summary>Neither packs nor syncs, which would be over a third of a cycle's work.</summary>
    public static void WritePlain(string entry, IReadOnlyList<QueuedReport> reports)
    {
        using var content = new MemoryStream(reports.Sum(report => report.Body.Length + report.Host.Length + 16));
        WriteTo(content, reports);
        Span<byte> sum = stackalloc byte[sizeof(uint)];
        WriteUInt32LittleEndian(sum, Crc32C.Of(content.GetBuffer().AsSpan(0, (int)content.Length)));
        content.Write(sum);
        AtomicFile.Write(entry, content.WriteTo, WriteOptions.SkipSync);
    }

    private static MemoryStream Unpack(byte[] stored)
    {
        var content = new MemoryStream();
        using var packed = new GZipStream(new MemoryStream(stored), CompressionMode.Decompress);
        packed.CopyTo(content);
        content.Position = 0;

        // GZipStream takes a cut file for a whole one, and then checks no sum. A whole one ends with its length.
        return ReadUInt32LittleEndian(stored.AsSpan(^sizeof(uint)..)) == (uint)content.Length
            ? content
            : throw new EndOfStreamException();
    }

    private static void WriteTo(Stream stream, IReadOnlyList<QueuedReport> reports)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(reports.Count);
        foreach (var report in reports)
        {
            writer.Write(report.Host);
            writer.Write(report.HasFailed);
            writer.Write(report.Body.Length);
            writer.Write(report.Body);
        }
    }
}
