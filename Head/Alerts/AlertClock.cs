using Argus.Head.Clock;
using Argus.Head.Hosts;
using Argus.Head.Storage;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Alerts;

/// <summary>Moves alerts and sources on between reports, and keeps the alerts' history and the outbox within bounds.</summary>
internal sealed class AlertClock(
    AlertKeeper keeper, SourceRetirement retirement, Outbox outbox, Database database, RetentionClock retention,
    TimeProvider time, ILogger<AlertClock> logger) : BackgroundService
{
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(1);

    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1), time);
    private long? _pruned;

    /// <summary>Why the last tick failed; null if it did not.</summary>
    public string? Failure { get; private set; }

    public async Task TickAsync()
    {
        await retirement.ExpireAsync(keeper.NearSilence());
        await keeper.AdvanceAsync();
    }

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await TickAsync();
                await PruneIfDueAsync();
                Failure = null;
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                // An exception from here would stop the Head.
                var level = Failure is null ? LogLevel.Error : LogLevel.Debug;
                logger.Log(level, error is SqliteException ? null : error, "Alerts could not be stored: {Cause}", error.Message);
                Failure = error.Message;
            }
        }
    }

    private async Task PruneIfDueAsync()
    {
        if (_pruned is { } last && time.GetElapsedTime(last) < PruneInterval)
        {
            return;
        }

        _pruned = time.GetTimestamp();
        var now = retention.Now;
        await database.WriteAsync(transaction =>
        {
            AlertStore.Prune(transaction, now);
            outbox.Prune(transaction, now);
        });
    }
}
