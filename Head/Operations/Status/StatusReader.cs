using Argus.Head.Fleet.Hosts;
using Argus.Head.Flows.Intake;
using Argus.Head.Operations.Backups;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Status;

/// <summary>Takes the numbers from the Head's metrics, and adds the causes and settings that a metric cannot hold.</summary>
internal sealed class StatusReader(
    MetricsListener metrics, Readiness readiness, FlowIntakeMetrics flows, Database database, BackupSchedule backups,
    RunningConfig config, RetentionClock clock, HostRegistry hosts, LogTrimmer trimmer)
{
    public HeadStatus Read()
    {
        var samples = metrics.Collect();
        var limits = config.Get<LimitSettings>();
        var (reports, stored) = (metrics.Counter("argus_reports_total"), metrics.Counter("argus_samples_total"));
        return new(
            StatusServices.Version, metrics.Started, readiness.Problem, (int)Gauge("argus_hosts")!, Gauge("argus_series"),
            new(reports.Count(), stored.Count(), reports.PerSecond, stored.PerSecond),
            flows.Read(),
            new(
                (int)Queue("reports")!, (long)Gauge("argus_in_flight_bytes")!, (int)Queue("writes")!, (int)Queue("folds")!,
                (int?)Queue("notices")),
            new(
                (long)Gauge("argus_database_bytes")!, Gauge("argus_database_settled_bytes"),
                (long)Gauge("argus_disk_free_bytes")!, (long)Gauge("argus_flow_store_bytes")!, database.Damage?.Cause,
                database.LostLog?.Cause, [.. database.DamagedRows.All.Select(row => DamagedRowInfo.Of(row, hosts))],
                trimmer.Failure),
            backups.Last,
            samples["argus_refusals_total"].ToDictionary(sample => sample.Label!.Value.Value, sample => (long)sample.Value),
            Limit.All.ToDictionary(
                limit => limit.Name, limit => limits[limit] / (limit.Unit == LimitUnit.Milliseconds ? 1000.0 : 1)),
            clock.Jump);

        long? Gauge(string name, string? label = null) =>
            (long?)samples[name].SingleOrDefault(sample => sample.Label?.Value == label)?.Value;

        long? Queue(string name) => Gauge("argus_queue_length", name);
    }
}
