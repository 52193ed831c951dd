using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Folds the hosts that are due, one at a time, and at a clean stop as many others as it has time for.</summary>
internal sealed class Compactor(
    Database database, JournalWriter journal, RunningConfig config, TimeProvider time,
    ILogger<Compactor> logger) : BackgroundService
{
    // Well within the 10 seconds that a container gets to stop. What is left is safe in the journal.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(6);

    private readonly AsyncSemaphore _oneAtATime = new(1);

    public Task FoldAsync(long hostId) => _oneAtATime.RunAloneAsync(
        async () =>
        {
            HostFold? fold;
            do
            {
                fold = database.Read(sql => HostFold.Prepare(sql, hostId));
                await (fold is null ? Task.CompletedTask : StoreAsync(hostId, fold));
            }
            while (fold is { LeavesEntries: true });
        },
        CancellationToken.None);

    /// <summary>For a write that a fold, worked out on an earlier snapshot, would undo.</summary>
    public Task<T> WriteBetweenFoldsAsync<T>(Func<IWriteTransaction, T> write) =>
        _oneAtATime.RunAsync(() => database.WriteAsync(write), CancellationToken.None);

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        var start = time.GetTimestamp();
        for (long hostId = 0; !cancellationToken.IsCancellationRequested && time.GetElapsedTime(start) < TimeToStop;)
        {
            if (database.Read(sql => JournalTable.HostAfter(sql, hostId)) is not { } next)
            {
                await LoggingFailure(database.WriteAsync(ReleaseFreePages));
                return;
            }

            await LoggingFailure(FoldAsync(hostId = next));
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var hostId in journal.DueHosts.ReadAllAsync(stoppingToken))
        {
            stoppingToken.ThrowIfCancellationRequested();
            await LoggingFailure(FoldAsync(hostId));
        }
    }

    private static void ReleaseFreePages(IWriteTransaction transaction)
    {
        using var release = transaction.Prepare("PRAGMA incremental_vacuum(25000)");
        while (release.Step())
        {
            // Each step gives one page back to the file system.
        }
    }

    private Task StoreAsync(long hostId, HostFold fold) => database.WriteAsync(transaction =>
    {
        if (fold.Apply(transaction, config.Get<RrdSettings>().ExpireAfter))
        {
            journal.Forget(hostId);
        }
    });

    // A full disk or one host's damaged row must not stop the Head, nor the folds of other hosts.
    private async Task LoggingFailure(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception error)
        {
            logger.LogError(
                2004, error, "Series could not be compacted; their samples stay in the journal: {Cause}", error.Message);
        }
    }
}
