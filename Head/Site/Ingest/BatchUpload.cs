using System.Buffers;

namespace Argus.Head.Site.Ingest;

/// <summary>A request's body in a borrowed buffer, never larger or slower than the limits.</summary>
internal sealed class BatchUpload(LimitSettings limits) : IDisposable
{
    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(4096);
    private int _length;

    public ArraySegment<byte> Content => new(_buffer, 0, _length);

    public async Task ReceiveAsync(HttpRequest request)
    {
        CheckSize(request.ContentLength ?? 0);
        using var deadline = new CancellationTokenSource(limits.Time(Limit.UploadTime));
        try
        {
            while (await request.Body.ReadAsync(_buffer.AsMemory(_length), deadline.Token) is > 0 and var count)
            {
                CheckSize(_length += count);
                if (_length == _buffer.Length)
                {
                    Grow();
                }
            }
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            throw limits.Refusal(Limit.UploadTime, FailureKind.TooSlow, "the batch took too long to arrive");
        }
    }

    public void CheckSize(long bytes)
    {
        if (bytes > limits[Limit.FlowBatchSize])
        {
            throw limits.Refusal(Limit.FlowBatchSize, FailureKind.TooLarge, "the batch is too large");
        }
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);

    private void Grow()
    {
        var larger = ArrayPool<byte>.Shared.Rent(4 * _length);
        _buffer.CopyTo(larger, 0);
        ArrayPool<byte>.Shared.Return(_buffer);
        _buffer = larger;
    }
}
