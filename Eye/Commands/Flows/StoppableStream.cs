namespace Argus.Eye.Commands.Flows;

/// <summary>
/// Input whose reading ends at a signal, also while it waits on a pipe, so that the flows so far can be given out.
/// </summary>
internal sealed class StoppableStream(Stream input, CancellationToken stopping) : Stream
{
    private byte[]? _piped;

    public bool IsPipe { get; } = !input.CanSeek;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        stopping.ThrowIfCancellationRequested();
        if (!IsPipe)
        {
            return input.Read(buffer);
        }

        var (piped, wanted) = (_piped ??= new byte[64 << 10], buffer.Length);
        var count =
            Task.Run(() => input.Read(piped, 0, Math.Min(wanted, piped.Length))).WaitAsync(stopping).GetAwaiter().GetResult();
        piped.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() => input.Flush();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        input.Dispose();
        base.Dispose(disposing);
    }
}
