using System.Buffers;
using System.IO.Compression;
using Argus.Head.Operations.Ingest;
using Microsoft.AspNetCore.Http.Features;

namespace Argus.Head.Site.Ingest;

/// <summary>A request's body, unpacked if it is gzip, and never larger or slower than the limits.</summary>
internal static class ReportBody
{
    /// <exception cref="BadHttpRequestException">Its gzip is damaged.</exception>
    /// <exception cref="LimitException">It is too large or too slow, or the Head has no room for it now.</exception>
    public static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpRequest request, IngestLimiter.Ticket ticket)
    {
        // Kestrel's own size limit would refuse without naming report-size, and would keep that from being raised.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } serverCap)
        {
            serverCap.MaxRequestBodySize = null;
        }

        CheckSize(request.ContentLength ?? 0, ticket.Limits);
        var body = await ReceiveAsync(request, ticket);

        // No XML starts with gzip's signature, so Content-Encoding is not needed.
        return body.Span is [0x1F, 0x8B, ..] ? Unpack(body, ticket) : body;
    }

    private static async Task<ReadOnlyMemory<byte>> ReceiveAsync(HttpRequest request, IngestLimiter.Ticket ticket)
    {
        var content = new ArrayBufferWriter<byte>();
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
                    Append(content, read.Buffer, ticket);
                }
                finally
                {
                    reader.AdvanceTo(read.Buffer.End);
                }

                if (read.IsCompleted)
                {
                    return content.WrittenMemory;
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

    private static void Append(ArrayBufferWriter<byte> content, ReadOnlySequence<byte> arrived, IngestLimiter.Ticket ticket)
    {
        CheckSize(content.WrittenCount + arrived.Length, ticket.Limits);
        ticket.Hold(arrived.Length);
        arrived.CopyTo(content.GetSpan(Math.Max((int)arrived.Length, 1)));
        content.Advance((int)arrived.Length);
    }

    private static ReadOnlyMemory<byte> Unpack(ReadOnlyMemory<byte> packed, IngestLimiter.Ticket ticket)
    {
        var content = new ArrayBufferWriter<byte>();
        try
        {
            using var stream = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
            while (stream.Read(content.GetSpan(4096)[..4096]) is > 0 and var count)
            {
                content.Advance(count);
                CheckSize(content.WrittenCount, ticket.Limits);
                ticket.Hold(count);
            }
        }
        catch (InvalidDataException)
        {
            throw new BadHttpRequestException("the body starts as gzip but is damaged");
        }

        return content.WrittenMemory;
    }

    private static void CheckSize(long bytes, LimitSettings limits)
    {
        if (bytes > limits[Limit.ReportSize])
        {
            throw limits.Refusal(Limit.ReportSize, FailureKind.TooLarge, "the report is too large");
        }
    }
}
