using System.Collections.Concurrent;

namespace Argus.Eye.Flows.Exporting;

/// <summary>
/// Writes to a target on a thread of its own, so that collecting never waits. What cannot be written is counted.
/// </summary>
internal sealed class QueuedTarget(IChunkTarget target, TimeProvider time) : IAsyncDisposable
{
    public const int MaxWaitingBytes = 32 << 20;

    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(10);

    private readonly BlockingCollection<(byte[] Chunk, int Records)> _queue = [];
    private Task _writing = Task.CompletedTask;
    private string? _recentError;
    private string? _lastingError;
    private long? _writingSince;
    private long _waitingBytes;
    private ulong _written;
    private ulong _lost;

    public ulong Written => Volatile.Read(ref _written);

    public ulong Lost => Volatile.Read(ref _lost);

    public void Start() =>
        _writing =
            Task.Factory.StartNew(WriteAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void Post(ReadOnlySpan<byte> chunk, int records)
    {
        if (Volatile.Read(ref _waitingBytes) + chunk.Length > MaxWaitingBytes)
        {
            Lose(records, "records come faster than they can be written");
        }
        else
        {
            Interlocked.Add(ref _waitingBytes, chunk.Length);
            _queue.Add((chunk.ToArray(), records));
        }
    }

    /// <summary>Why records were lost since the last call, or else why the latest write failed.</summary>
    public string? TakeError() => Interlocked.Exchange(ref _recentError, null) ?? _lastingError
        ?? (_writingSince is { } since && time.GetElapsedTime(since) > LongestWrite
            ? "writing has stalled; does anything read it?" : null);

    /// <summary>A target that blocks, such as a pipe that nobody reads, is left behind.</summary>
    public async ValueTask DisposeAsync()
    {
        _queue.CompleteAdding();
        if (await Task.WhenAny(_writing, Task.Delay(LongestGoodbye)) == _writing)
        {
            target.Dispose();
            _queue.Dispose();
        }
    }

    private void WriteAll()
    {
        foreach (var (chunk, records) in _queue.GetConsumingEnumerable())
        {
            _writingSince = time.GetTimestamp();
            try
            {
                target.Write(chunk);
                (_written, _lastingError) = (_written + (ulong)records, null);
            }
            catch (IOException e)
            {
                Lose(records, _lastingError = e.Message);
            }

            _writingSince = null;
            Interlocked.Add(ref _waitingBytes, -chunk.Length);
        }
    }

    private void Lose(int records, string cause)
    {
        Interlocked.Add(ref _lost, (ulong)records);
        _recentError = cause;
    }
}
