namespace Argus.Eye.Probes.Web;

/// <summary>
/// A connection that carries one response, and hands it on well-formed. The framework's parser refuses much that curl and
/// browsers accept, and has no setting for it.
/// </summary>
internal sealed class LenientResponse(Stream connection) : StreamFilter(connection)
{
    /// <summary>As in curl. It also limits the lines around each chunk.</summary>
    public const int MaxHeadBytes = 300 << 10;

    private readonly byte[] _buffer = new byte[4096];
    private ReadOnlyMemory<byte> _unread;
    private ReadOnlyMemory<byte> _head;
    private Part _part = Part.Head;
    private int _lineBytesLeft = MaxHeadBytes;
    private long _chunkBytesLeft;

    private enum Part
    {
        Head,
        PlainBody,
        FirstChunk,
        Chunks,
        End,
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_part == Part.Head)
        {
            var head = await ReadHeadAsync(cancellationToken);
            _head = head?.Rewrite();
            _part = head switch { null => Part.End, { IsChunked: true } => Part.FirstChunk, _ => Part.PlainBody };
        }

        if (!_head.IsEmpty || buffer.IsEmpty)
        {
            return Take(ref _head, buffer);
        }

        if (_part is Part.FirstChunk or Part.Chunks && _chunkBytesLeft == 0)
        {
            _chunkBytesLeft = await ReadChunkSizeAsync(cancellationToken);
            _part = _chunkBytesLeft == 0 ? Part.End : Part.Chunks;
        }

        if (_part != Part.Chunks)
        {
            return _part == Part.PlainBody && await FillAsync(cancellationToken) ? Take(ref _unread, buffer) : 0;
        }

        var room = buffer[..(int)Math.Min(buffer.Length, _chunkBytesLeft)];
        var count = await FillAsync(cancellationToken) ? Take(ref _unread, room) : throw CutShort();
        _chunkBytesLeft -= count;
        return count;
    }

    private static IOException CutShort() => new("the response ended prematurely");

    /// <summary>The first head that is not an interim one. Null if the server hangs up before it.</summary>
    private async Task<ResponseHead?> ReadHeadAsync(CancellationToken cancellation)
    {
        while (await ReadLineAsync(cancellation) is { } statusLine)
        {
            if (statusLine.Length == 0)
            {
                continue;
            }

            var head = new ResponseHead(statusLine);
            string? line;
            while ((line = await ReadLineAsync(cancellation)) is { Length: > 0 })
            {
                head.Add(line);
            }

            // Without the empty line, the body may have been taken for headers.
            if (line is null && head.HasStrayLine)
            {
                throw CutShort();
            }

            if (head.Status is 101 or >= 200)
            {
                return head;
            }
        }

        return null;
    }

    private async Task<long> ReadChunkSizeAsync(CancellationToken cancellation)
    {
        _lineBytesLeft = MaxHeadBytes;
        if (_part == Part.Chunks && (await ReadLineAsync(cancellation) ?? throw CutShort()).Length > 0)
        {
            throw new IOException("a chunk is longer than its stated size");
        }

        var size = (await ReadLineAsync(cancellation) ?? throw CutShort()).Split(';', ' ', '\t')[0];
        return long.TryParse(size, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var count) && count >= 0
            ? count
            : throw new IOException("a chunk has no valid size");
    }

    /// <summary>Null at the end of the stream, where half a line is an error.</summary>
    private async Task<string?> ReadLineAsync(CancellationToken cancellation)
    {
        var line = new StringBuilder();
        while (await FillAsync(cancellation))
        {
            var end = _unread.Span.IndexOf((byte)'\n');
            var count = end < 0 ? _unread.Length : end + 1;
            if ((_lineBytesLeft -= count) < 0)
            {
                throw new IOException($"the headers are over the limit of {MaxHeadBytes >> 10} KiB");
            }

            line.Append(Encoding.Latin1.GetString(_unread.Span[..count]));
            _unread = _unread[count..];
            if (end >= 0)
            {
                return line.ToString().TrimEnd('\r', '\n');
            }
        }

        return line.Length == 0 ? null : throw CutShort();
    }

    private async ValueTask<bool> FillAsync(CancellationToken cancellation)
    {
        if (_unread.IsEmpty)
        {
            _unread = _buffer.AsMemory(0, await Inner.ReadAsync(_buffer, cancellation));
        }

        return !_unread.IsEmpty;
    }
}
