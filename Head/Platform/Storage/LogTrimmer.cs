using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Storage;

/// <summary>A feature that adds records to the <see cref="ReportLog"/>, and replays them when it is loaded.</summary>
internal interface ILogOwner
{
    /// <summary>How many hosts it writes for in a flush, at most.</summary>
    int Hosts { get; }

    /// <summary>Writes to its own tables all that it has logged so far.</summary>
    Task FlushAsync(CancellationToken cancellation);
}

/// <summary>Bounds the log, and with it the memory that mirrors it and the time to replay it after a kill.</summary>
internal sealed class LogTrimmer(
    Database database, IEnumerable<ILogOwner> owners, TimeProvider time, ILogger<LogTrimmer> logger) : BackgroundService
{
    // Well within the 10 seconds that a container gets to stop. What is left is safe in the log.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(6);

    private readonly AsyncSemaphore _oneAtATime = new(1);
    private volatile string? _failure;
    private long _trimmedThrough;

    /// <summary>Why the latest attempt failed, if it did.</summary>
    public string? Failure => _failure;

    public long Bytes => database.Log.BytesAdded - Volatile.Read(ref _trimmedThrough);

    /// <summary>The size at which a trim begins.</summary>
    public long Limit => MaxBytes(owners.Max(owner => owner.Hosts));

    /// <summary>A flush costs the same for a host with one report as with fifty, so a larger fleet gets a longer log.</summary>
    public static long MaxBytes(int hosts) => Math.Clamp(hosts * (64L << 10), 4 << 20, 128 << 20) + hosts * (8L << 10);

    public Task TrimAsync(bool isLast = false, CancellationToken cancellation = default) => _oneAtATime.RunAloneAsync(
        async () =>
        {
            var through = database.Log.BytesAdded;

            // Its row stays, so that positions go on from there after a restart.
            var position = await database.WriteAsync(transaction => transaction.Log(LogKind.Blank, []));
            foreach (var owner in owners)
            {
                await owner.FlushAsync(cancellation);
            }

            while (await database.WriteAsync(transaction => LogTable.TrimBefore(transaction, position)))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            Volatile.Write(ref _trimmedThrough, through);
            await (isLast ? database.WriteAsync(LogTable.ReleaseFreePages) : Task.CompletedTask);
        },
        cancellation);

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        using var deadline = new CancellationTokenSource(TimeToStop, time);
        await TryTrimAsync(isLast: true, deadline.Token);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var trimmedAt = _trimmedThrough = -database.Read(LogTable.Bytes);
        while (true)
        {
            await database.Log.GrownToAsync(trimmedAt + Limit, stoppingToken);

            // The fleet may have grown meanwhile.
            if (database.Log.BytesAdded >= trimmedAt + Limit)
            {
                trimmedAt = database.Log.BytesAdded;
                await TryTrimAsync(isLast: false, stoppingToken);
                stoppingToken.ThrowIfCancellationRequested();
            }
        }
    }

    private async Task TryTrimAsync(bool isLast, CancellationToken cancellation)
    {
        try
        {
            await TrimAsync(isLast, cancellation);
            _failure = null;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The next start replays the log.
        }
        catch (Exception error)
        {
            _failure = error.Message;
            logger.LogError(1015, error, "Reports could not be compacted, and stay in the log: {Cause}", error.Message);
        }
    }
}
