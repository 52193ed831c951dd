using System.Buffers;
using System.IO.Compression;
using System.Numerics;

namespace Argus.Eye.Contracts.Batches;

/// <summary>
/// Unpacks the records of a batch whose header has been checked. A damaged batch gives an <see cref="InvalidDataException"/>
/// that says what is wrong.
/// </summary>
internal ref struct BatchReader
{
    private readonly byte[] _body;
    private readonly ulong[] _words = new ulong[FlowWords.Count];
    private readonly BatchTexts _texts;
    private BatchCursor _cursor;
    private long _endBefore;

    public BatchReader(BatchHeader header, ArraySegment<byte> batch)
    {
        _body = ArrayPool<byte>.Shared.Rent(header.BodyBytes + 1);
        try
        {
            Unpack(header, batch, _body);
            _cursor = new(_body.AsSpan(0, header.BodyBytes));
            _texts = new(ref _cursor);
        }
        catch
        {
            ArrayPool<byte>.Shared.Return(_body);
            throw;
        }
    }

    /// <summary>Reads the next of the records that the header counts.</summary>
    /// <returns>The elements that the user named, as a JSON object; empty if there are none.</returns>
    /// <remarks>Optimized from the start, since a busy Head is slow to recompile its hot code.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string Read(out FlowRecord record)
    {
        var (words, mask) = (_words, _cursor.Number());
        for (var changed = mask & (FlowWords.HasApplication - 1); changed != 0; changed &= changed - 1)
        {
            words[BitOperations.TrailingZeroCount(changed)] = _cursor.Number();
        }

        try
        {
            record = FlowWords.Gather(words, _endBefore);
        }
        catch (OverflowException)
        {
            throw new InvalidDataException("a number in it is too large for its field");
        }

        _endBefore = record.End;
        Check(mask, record);
        record.Application = (mask & FlowWords.HasApplication) == 0 ? null : _texts.Name(ref _cursor);
        record.User = (mask & FlowWords.HasUser) == 0 ? null : _texts.Name(ref _cursor);
        return (mask & FlowWords.HasElements) == 0 ? "" : _texts.Elements(ref _cursor, ref record);
    }

    /// <summary>Call it after the last record.</summary>
    public readonly void RequireEnd()
    {
        if (_cursor.Left > 0)
        {
            throw new InvalidDataException("it holds more than its header counts");
        }
    }

    public readonly void Dispose()
    {
        _texts.Dispose();
        ArrayPool<byte>.Shared.Return(_body);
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

    private static void Check(ulong mask, in FlowRecord record)
    {
        if (mask >= FlowWords.HasElements << 1 || record.Format > FlowFormat.SFlow5
            || record.Sampling is not (>= 1 and <= uint.MaxValue))
        {
            throw new InvalidDataException("a record has a field, a format or a sampling rate that cannot be");
        }
    }
}
