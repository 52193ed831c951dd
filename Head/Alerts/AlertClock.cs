using Argus.Head.Storage;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Alerts;

/// <summary>Moves alerts on between reports, and keeps their history and the outbox within bounds.</summary>
internal sealed class AlertClock(AlertKeeper keeper, Outbox outbox, Database database, TimeProvider time, ILogger<AlertClock> logger)
    : BackgroundService
{
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(1);

    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(1), time);
    private DateTimeOffset _nextPrune;
    private bool _isFailing;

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
                await keeper.AdvanceAsync();
                await PruneIfDueAsync(time.GetUtcNow());
                _isFailing = false;
            }
            catch (SqliteException error)
            {
                logger.Log(_isFailing ? LogLevel.Debug : LogLevel.Error, "Alerts could not be stored: {Cause}", error.Message);
                _isFailing = true;
            }
        }
    }

    private async Task PruneIfDueAsync(DateTimeOffset now)
    {
        if (now < _nextPrune)
        {
            return;
        }

        _nextPrune = now + PruneInterval;
        await database.WriteAsync(transaction =>
        {
            AlertStore.Prune(transaction, now);
            outbox.Prune(transaction, now);
        });
    }
}
