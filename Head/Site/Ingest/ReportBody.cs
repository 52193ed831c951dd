using System.Buffers;
using System.IO.Compression;
using Argus.Head.Operations.Ingest;
using Microsoft.AspNetCore.Http.Features;

namespace Argus.Head.Site.Ingest;

/// <summary>A request's body, unpacked if it is gzip, and never larger or slower than the limits.</summary>
internal sealed class ReportBody(IngestLimiter.Ticket ticket) : IDisposable
{
    // The pool would hold on to a huge one.
    private const int LargestPooled = 1 << 20;

    private byte[] _buffer = [];
    private int _length;

    public ReadOnlySpan<byte> Span => _buffer.AsSpan(0, _length);

    /// <exception cref="BadHttpRequestException">Its gzip is damaged.</exception>
    /// <exception cref="LimitException">It is too large or too slow, or the Head has no room for it now.</exception>
    public async ValueTask ReadAsync(HttpRequest request)
    {
        // Kestrel's own size limit would refuse without naming report-size, and would keep that from being raised.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serverCap)
        {
            serverCap.MaxRequestBodySize = null;
        }

        CheckSize(request.ContentLength ?? 0);
        await ReceiveAsync(request);

        // No XML starts with gzip's signature, so Content-Encoding is not needed.
        if (Span is [0x1F, 0x8B, ..])
        {
            Unpack();
        }
    }

    public void Dispose() => Replace([]);

    private async ValueTask ReceiveAsync(HttpRequest request)
    {
        var reader = request.BodyReader;
        CancellationTokenSource? deadline = null;
        try
        {
            while (true)
            {
                // Most bodies arrive with their headers, and need no timer.
                if (!reader.TryRead(out var read))
                {
                    deadline ??= new(ticket.Limits.Time(Limit.UploadTime));
                    read = await reader.ReadAsync(deadline.Token);
                }

                try
                {
                    Count(read.Buffer.Length);
                    read.Buffer.CopyTo(Room((int)read.Buffer.Length));
                    _length += (int)read.Buffer.Length;
                }
                finally
                {
                    reader.AdvanceTo(read.Buffer.End);
                }

                if (read.IsCompleted)
                {
                    return;
                }
            }
        }
        catch (OperationCanceledException) when (deadline is { IsCancellationRequested: true })
        {
            throw ticket.Limits.Refusal(Limit.UploadTime, FailureKind.TooSlow, "the report took too long to arrive");
        }
        finally
        {
            deadline?.Dispose();
        }
    }

    private void Unpack()
    {
        try
        {
            using var stream = new GZipStream(new MemoryStream(Span.ToArray()), CompressionMode.Decompress);
            for (_length = 0; stream.Read(Room(4096)) is > 0 and var count; _length += count)
            {
                Count(count);
            }
        }
        catch (InvalidDataException)
        {
            throw new BadHttpRequestException("the body starts as gzip but is damaged");
        }
    }

    private void Count(long added)
    {
        CheckSize(_length + added);
        ticket.Hold(added);
    }

    private void CheckSize(long bytes)
    {
        if (bytes > ticket.Limits[Limit.ReportSize])
        {
            throw ticket.Limits.Refusal(Limit.ReportSize, FailureKind.TooLarge, "the report is too large");
        }
    }

    private Span<byte> Room(int bytes)
    {
        if (_length + bytes > _buffer.Length)
        {
            var size = _length + bytes;
            var larger = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : new byte[Math.Max(size, 2 * _length)];
            Span.CopyTo(larger);
            Replace(larger);
        }

        return _buffer.AsSpan(_length, bytes);
    }

    private void Replace(byte[] buffer)
    {
        if (_buffer.Length is > 0 and <= LargestPooled)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
        }

        _buffer = buffer;
    }
}
