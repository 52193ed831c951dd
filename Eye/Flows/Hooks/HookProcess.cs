using System.Threading.Channels;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Flows.Hooks;

/// <summary>Keeps a hook's program running. Lines wait for it in a bounded queue, also while it is being restarted.</summary>
/// <param name="answer">Gets each line that it prints.</param>
/// <param name="ended">Called each time that it has ended.</param>
internal sealed class HookProcess(HookCommand command, Action<ReadOnlyMemory<byte>> answer, Action ended, TimeProvider time)
    : IAsyncDisposable
{
    /// <summary>Of up to 32 KiB each.</summary>
    private const int MaxChunks = 512;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LongestGoodbye = TimeSpan.FromSeconds(2);

    private readonly Channel<(byte[] Lines, int Flows)> _queue = Channel.CreateBounded<(byte[], int)>(MaxChunks);
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenSource _killing = new();
    private Task _running = Task.CompletedTask;
    private long? _startedAt;
    private ulong _skipped;

    public ulong Restarts { get; private set; }

    /// <summary>Flows that it was never given.</summary>
    public ulong Skipped => Volatile.Read(ref _skipped);

    public string? LastFailure { get; private set; }

    /// <summary>It has never failed, or has since run for longer than it takes to find it stuck.</summary>
    public bool IsSteady => LastFailure is null || (_startedAt is { } start && time.GetElapsedTime(start) > LongestPause);

    public void Start() => _running = Task.Run(KeepRunningAsync);

    public void Post(ReadOnlySpan<byte> lines, int flows)
    {
        if (_queue.Reader.Count == MaxChunks || !_queue.Writer.TryWrite((lines.ToArray(), flows)))
        {
            Skip(flows);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        _queue.Writer.TryComplete();
        _killing.CancelAfter(LongestGoodbye);
        await _running;
        _stopping.Dispose();
        _killing.Dispose();
    }

    // Python would otherwise keep a hook's answers until it has several kilobytes of them.
    private static void Unbuffer(IDictionary<string, string?> variables) => variables["PYTHONUNBUFFERED"] = "1";

    private void Skip(int flows) => Interlocked.Add(ref _skipped, (ulong)flows);

    private async Task KeepRunningAsync()
    {
        var pause = ShortestPause;
        do
        {
            string failure;
            try
            {
                using var program = Subprocess.Start(command.Path, command.Arguments, command.Folder, Unbuffer, input: null);
                _startedAt = time.GetTimestamp();
                failure = await new HookRun(program, _queue.Reader, answer, Skip, time).RunAsync(_killing.Token);
            }
            catch (SubprocessException e)
            {
                failure = e.Message;
            }

            pause = IsSteady ? ShortestPause : TimeSpan.FromTicks(Math.Min(2 * pause.Ticks, LongestPause.Ticks));
            (_startedAt, LastFailure, Restarts) = (null, failure, Restarts + 1);
            ended();
            await Task.Delay(pause, time, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        while (!_stopping.IsCancellationRequested);
    }
}
