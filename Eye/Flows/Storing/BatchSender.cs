using System.Threading.Channels;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Delivery;

namespace Argus.Eye.Flows.Storing;

/// <summary>Sends batches to the Head. They have their own spool and requests, so that no report waits for them.</summary>
/// <param name="spoolRoot">Null to let batches wait in memory alone.</param>
internal sealed class BatchSender(HeadClient head, string? spoolRoot, long spoolBytes, TimeProvider time, Action<string> warn)
    : IAsyncDisposable
{
    private static readonly TimeSpan LastChance = TimeSpan.FromSeconds(5);

    private readonly Channel<bool> _added = Channel.CreateBounded<bool>(1);
    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenSource _givingUp = new(Timeout.InfiniteTimeSpan, time);
    private readonly BatchSpool _spool = new(spoolRoot, spoolBytes, warn);
    private Task _sending = Task.CompletedTask;
    private volatile string? _lastError;

    public DropCounters Drops => _spool.Drops;

    public int Waiting => _spool.Count;

    /// <summary>Why the last batch was not taken; null if it was.</summary>
    public string? LastError => _lastError;

    public bool IsIdle => Waiting == 0 && _lastError is null;

    public void Start()
    {
        _spool.Load();
        _sending = Task.Run(RunAsync);
    }

    public void Post(BatchHeader header, byte[] batch)
    {
        _spool.Add(header, batch);
        _added.Writer.TryWrite(true);
    }

    /// <summary>Goes on delivering for a few seconds. What is left stays in the spool.</summary>
    public async ValueTask DisposeAsync()
    {
        _givingUp.CancelAfter(LastChance);
        await _stopping.CancelAsync();
        await _sending;
        if (_spool.HasBatchesInMemory)
        {
            warn("flows that waited in memory for the Head are lost");
        }

        _stopping.Dispose();
        _givingUp.Dispose();
    }

    private async Task RunAsync()
    {
        try
        {
            var (backoff, isLastTry) = (new Backoff(), false);
            while (!isLastTry)
            {
                isLastTry = _stopping.IsCancellationRequested;
                HeadReply? failure = null;
                while (_spool.Take() is { } batch && (failure = await SendAsync(batch)) is null)
                {
                    backoff = new();
                }

                var pause = failure is null
                    ? _added.Reader.ReadAsync(_stopping.Token).AsTask()
                    : Task.Delay(backoff.After(failure), time, _stopping.Token);
                await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        catch (OperationCanceledException) when (_givingUp.IsCancellationRequested)
        {
            // If the Head did take the batch under way, it knows the id when the next run sends it again.
        }
    }

    /// <returns>The answer, if the batch has to wait.</returns>
    private async Task<HeadReply?> SendAsync(SpoolEntry batch)
    {
        if (Read(batch) is not { } content)
        {
            _spool.Complete(DropCause.Refused);
            return null;
        }

        var reply = await head.SendFlowsAsync(content, _givingUp.Token);
        if (!reply.Accepted && reply.Message != _lastError)
        {
            warn(reply.Message);
        }

        _lastError = reply.Accepted ? null : reply.Message;
        if (reply.Accepted || reply.Status is 400 or 413 or 422)
        {
            _spool.Complete(reply.Accepted ? null : DropCause.Refused);
            return null;
        }

        // These may be about this batch alone: its host, its version or its content.
        if (reply.Status is 403 or 415 or 500)
        {
            _spool.Postpone();
        }

        return reply;
    }

    private byte[]? Read(SpoolEntry batch)
    {
        try
        {
            var content = batch.Content ?? File.ReadAllBytes(batch.Path);

            // The Head would refuse it too, but cannot name the file.
            BatchHeader.Read(content);
            return content;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException or NewerBatchException)
        {
            warn($"skipped {batch.Path}, which is damaged or gone: {e.Message.TrimEnd('.')}. {Spool.DamageAdvice}");
            return null;
        }
    }
}
