using System.Buffers;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using Argus.Eye.Flows.Records;
using Argus.Eye.Flows.Storing;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Intake;

/// <summary>Unpacks the records of a batch whose header has been checked.</summary>
internal static class BatchReader
{
    /// <param name="flows">As many as the header counts.</param>
    /// <exception cref="InvalidDataException">The batch is damaged; the message says how.</exception>
    public static void Read(BatchHeader header, ArraySegment<byte> batch, Span<StoredFlow> flows, TimestampGuard times)
    {
        var body = ArrayPool<byte>.Shared.Rent(header.BodyBytes + 1);
        try
        {
            Unpack(header, batch, body);
            ReadBody(new(body.AsSpan(0, header.BodyBytes)), header.Collector, flows, times);
        }
        catch (OverflowException)
        {
            throw new InvalidDataException("a number in it is too large for its field");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(body);
        }
    }

    private static void Unpack(BatchHeader header, ArraySegment<byte> batch, byte[] body)
    {
        var packed = batch[header.Length..];
        using var stream = new DeflateStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        int length;
        try
        {
            // One byte more than is due shows a body that is larger than it says, without unpacking the rest.
            length = stream.ReadAtLeast(body.AsSpan(0, header.BodyBytes + 1), header.BodyBytes + 1, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InvalidDataException("its body cannot be unpacked", error);
        }

        if (length != header.BodyBytes)
        {
            throw new InvalidDataException("its body is not of the size that its header gives");
        }
    }

    // A flood starts at full rate, and a busy Head is slow to recompile its hot code.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadBody(BatchCursor cursor, string collector, Span<StoredFlow> flows, TimestampGuard times)
    {
        using var texts = new BatchTexts(ref cursor);
        var words = new ulong[FlowWords.Count];
        long endBefore = 0;
        foreach (ref var flow in flows)
        {
            var mask = cursor.Number();
            for (var changed = mask & (FlowWords.HasApplication - 1); changed != 0; changed &= changed - 1)
            {
                words[BitOperations.TrailingZeroCount(changed)] = cursor.Number();
            }

            ref var record = ref flow.Record;
            record = FlowWords.Gather(words, endBefore);
            endBefore = record.End;
            Check(mask, record);
            record.Application = (mask & FlowWords.HasApplication) == 0 ? null : texts.Name(ref cursor);
            record.User = (mask & FlowWords.HasUser) == 0 ? null : texts.Name(ref cursor);
            flow.Elements = (mask & FlowWords.HasElements) == 0 ? "" : texts.Elements(ref cursor, ref record);
            times.Mend(ref record);
            (flow.Collector, flow.SourceCountry, flow.DestinationCountry) = (collector, "", "");
        }

        if (cursor.Left > 0)
        {
            throw new InvalidDataException("it holds more than its header counts");
        }
    }

    private static void Check(ulong mask, in FlowRecord record)
    {
        if (mask >= FlowWords.HasElements << 1 || record.Format > FlowFormat.SFlow5
            || record.Sampling is not (>= 1 and <= uint.MaxValue))
        {
            throw new InvalidDataException("a record has a field, a format or a sampling rate that cannot be");
        }
    }
}
