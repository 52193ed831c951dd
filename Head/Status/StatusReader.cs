using Argus.Head.Alerts;
using Argus.Head.Backups;
using Argus.Head.Clock;
using Argus.Head.Configuration;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Intake;
using Argus.Head.Hosts;
using Argus.Head.Ingest;
using Argus.Head.Limits;
using Argus.Head.Series;
using Argus.Head.Storage;

namespace Argus.Head.Status;

/// <summary>Gathers the figures that each feature keeps.</summary>
internal sealed class StatusReader(
    Readiness readiness, HostRegistry hosts, IngestMeter meter, FlowIntakeMeter flows, Admission admission, Database database, DataFolder data,
    JournalWriter journal, SizeForecast forecast, Outbox outbox, BackupSchedule backups, Refusals refusals, RunningConfig config,
    RetentionClock clock, TimeProvider time)
{
    private readonly DateTimeOffset _started = time.GetUtcNow();

    public HeadStatus Read()
    {
        var limits = config.Get<LimitSettings>();
        var (series, settled) = forecast.Read();
        var file = SizeOf(data.DatabaseFile);
        var log = SizeOf(data.DatabaseFile + "-wal");
        return new(
            typeof(StatusReader).Assembly.GetName().Version!.ToString(3), _started, readiness.Problem, hosts.Count, series, meter.Read(), flows.Read(),
            new(admission.Reports, admission.Bytes, database.QueuedWrites, journal.DueHosts.Count, outbox.Backlog().Sum(each => each.Waiting)),
            new(file + log, Math.Max(file, settled) + log, new DriveInfo(data.Path).AvailableFreeSpace, new StoreFolder(data).Bytes),
            backups.Last,
            refusals.ByCause(),
            Limit.All.ToDictionary(limit => limit.Name, limit => limits[limit] / (limit.Unit == LimitUnit.Milliseconds ? 1000.0 : 1)),
            clock.Jump);
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}
