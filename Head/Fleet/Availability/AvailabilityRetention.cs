using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Platform.Clock.Sqlite;

namespace Argus.Head.Fleet.Availability;

/// <summary>Deletes old history once a day, and the checks whose names were in use only briefly.</summary>
internal sealed class AvailabilityRetention(
    Database database, RetentionClock clock, RunningConfig config, TimeProvider time, ILogger<AvailabilityRetention> logger)
    : PeriodicJob(TimeSpan.FromMinutes(10), 2001, "Old availability could not be deleted", time, logger)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Keep = 5 * 366 * Day;

    // Longer than the default period, and than the gap between the first two runs of a monthly job.
    private static readonly TimeSpan KeepShortLived = 35 * Day;

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        await database.WriteAsync(Prune);
        Interval = Day;
    }

    private void Prune(IWriteTransaction sql)
    {
        var now = clock.Now;
        var horizon = (now - Keep).ToUnixTimeMilliseconds();
        HeadRunTable.Prune(sql, horizon);
        CheckTables.Prune(sql, horizon);
        CheckTables.PruneShortLived(sql, Day, (now - KeepShortLived).ToUnixTimeMilliseconds(), hostHasAtLeast: 1);
        var limit = config.Get<LimitSettings>()[Limit.ChecksPerHost];
        CheckTables.PruneShortLived(sql, Day, (now - Day).ToUnixTimeMilliseconds(), hostHasAtLeast: limit);
    }
}
