using Argus.Head.Alerting.Alerts;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Intake;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Operations.Status;

/// <summary>Gathers the figures that each feature keeps.</summary>
internal sealed class StatusReader(
    Readiness readiness, HostRegistry hosts, IngestMeter meter, FlowIntakeMeter flows, IngestLimiter admission, Database database,
    DataFolder data, JournalWriter journal, SizeForecast forecast, Outbox outbox, BackupSchedule backups,
    RefusalCounters refusals, RunningConfig config, RetentionClock clock, TimeProvider time)
{
    private readonly DateTimeOffset _started = time.GetUtcNow();

    public HeadStatus Read()
    {
        var limits = config.Get<LimitSettings>();
        var size = IfReadable(forecast.Read);
        var notices = IfReadable(() => outbox.Backlog().Sum(each => each.Waiting));
        var file = SizeOf(data.DatabaseFile);
        var log = SizeOf(data.DatabaseFile + "-wal");
        return new(
            typeof(StatusReader).Assembly.GetName().Version!.ToString(3), _started, readiness.Problem, hosts.Count, size?.Series,
            meter.Read(), flows.Read(),
            new(admission.Reports, admission.Bytes, database.QueuedWrites, journal.DueHosts.Count, notices),
            new(
                file + log, size is { Bytes: var settled } ? Math.Max(file, settled) + log : null, Disk.FreeBytes(data.Path) ?? 0,
                new StoreFolder(data).Bytes, database.Damage?.Cause, database.LostLog?.Cause),
            backups.Last,
            refusals.ByCause(),
            Limit.All.ToDictionary(
                limit => limit.Name, limit => limits[limit] / (limit.Unit == LimitUnit.Milliseconds ? 1000.0 : 1)),
            clock.Jump);
    }

    // The status is needed most when the database is at fault.
    private static T? IfReadable<T>(Func<T> read)
        where T : struct
    {
        try
        {
            return read();
        }
        catch (DatabaseException)
        {
            return null;
        }
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}
