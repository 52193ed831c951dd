using System.IO.Compression;
using System.Text.Unicode;

namespace Argus.Eye.Contracts.Batches;

/// <summary>What was lost on the way to the store.</summary>
/// <param name="Datagrams">Dropped by the kernel, with records that nobody could count.</param>
internal readonly record struct FlowDrops(ulong Records, ulong Datagrams);

internal sealed class NewerBatchException(string message) : Exception(message);

/// <summary>The part of a batch that is not compressed. docs/storage-format.md gives the bytes.</summary>
/// <param name="Packed">Unix milliseconds on the Eye's clock.</param>
/// <param name="BodyBytes">The size of the body once it is unpacked.</param>
/// <param name="Dropped">Since the batch before.</param>
/// <param name="Collector">The host that the probe reports under.</param>
internal sealed record BatchHeader(Guid Id, long Packed, int Records, int BodyBytes, FlowDrops Dropped, string Collector)
{
    public const string MediaType = "application/octet-stream";
    public const byte Version = 1;
    public const int MaxRecords = 65_536;

    private const int CheckedFrom = 9;
    private const int FixedBytes = 59;

    public int Length => FixedBytes + Encoding.UTF8.GetByteCount(Collector);

    private static ReadOnlySpan<byte> Signature => "AFLB"u8;

    /// <exception cref="InvalidDataException">The batch is not whole; the message says how.</exception>
    /// <exception cref="NewerBatchException">It is of a later version.</exception>
    public static BatchHeader Read(ReadOnlySpan<byte> batch)
    {
        if (!batch.StartsWith(Signature))
        {
            throw new InvalidDataException("it does not start as a batch of flows");
        }

        if (batch.Length > Signature.Length && batch[4] > Version)
        {
            throw new NewerBatchException($"the batch has format version {batch[4]}, but only version {Version} is known here");
        }

        if (batch.Length < FixedBytes || batch[4] != Version
            || ReadUInt32LittleEndian(batch[5..]) != Crc32C.Of(batch[CheckedFrom..]))
        {
            throw new InvalidDataException("it is cut short or does not match its checksum");
        }

        var (records, bodyBytes, nameBytes) =
            (ReadInt32LittleEndian(batch[33..]), ReadInt32LittleEndian(batch[37..]), ReadUInt16LittleEndian(batch[57..]));
        if (records is < 0 or > MaxRecords || bodyBytes < records || nameBytes > batch.Length - FixedBytes
            || !Utf8.IsValid(batch.Slice(FixedBytes, nameBytes)))
        {
            throw new InvalidDataException("its header holds a size or a name that cannot be");
        }

        return new(
            new(batch.Slice(9, 16), bigEndian: true), ReadInt64LittleEndian(batch[25..]), records, bodyBytes,
            new(ReadUInt64LittleEndian(batch[41..]), ReadUInt64LittleEndian(batch[49..])),
            Encoding.UTF8.GetString(batch.Slice(FixedBytes, nameBytes)));
    }

    /// <summary>Call it last, on a batch that is otherwise complete.</summary>
    public static void Seal(Span<byte> batch) => WriteUInt32LittleEndian(batch[5..], Crc32C.Of(batch[CheckedFrom..]));

    /// <summary>The whole batch: this header, then the body deflated.</summary>
    public byte[] Pack(ReadOnlySpan<byte> body, MemoryStream scratch)
    {
        scratch.SetLength(Length);
        scratch.Position = Length;
        using (var packer = new DeflateStream(scratch, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(body);
        }

        var batch = scratch.ToArray();
        WriteTo(batch);
        Seal(batch);
        return batch;
    }

    private void WriteTo(Span<byte> batch)
    {
        Signature.CopyTo(batch);
        batch[4] = Version;
        Id.TryWriteBytes(batch[9..], bigEndian: true, out _);
        WriteInt64LittleEndian(batch[25..], Packed);
        WriteInt32LittleEndian(batch[33..], Records);
        WriteInt32LittleEndian(batch[37..], BodyBytes);
        WriteUInt64LittleEndian(batch[41..], Dropped.Records);
        WriteUInt64LittleEndian(batch[49..], Dropped.Datagrams);
        WriteUInt16LittleEndian(batch[57..], (ushort)Encoding.UTF8.GetBytes(Collector, batch[FixedBytes..]));
    }
}
