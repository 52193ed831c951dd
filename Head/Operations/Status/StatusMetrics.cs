using Argus.Head.Flows.Intake;
using static Argus.Head.Operations.Status.MetricType;

namespace Argus.Head.Operations.Status;

internal static class StatusMetrics
{
    public static void Write(this PrometheusWriter metrics, HeadStatus status)
    {
        metrics.Family("argus_build_info", Gauge, "The Head's version.").Sample(1, ("version", status.Version));
        metrics.Family("argus_start_time_seconds", Gauge, "When the Head started, in Unix time.")
            .Sample(status.Started.ToUnixTimeSeconds());
        metrics.Family("argus_ready", Gauge, "1 while the Head can take reports.").Sample(status.Ready ? 1 : 0);
        metrics.Family("argus_clock_jump_seconds", Gauge, "A great jump of the Head's clock that is in force; negative if back.")
            .Sample(status.ClockJump?.Seconds ?? 0);
        metrics.Family("argus_hosts", Gauge, "Hosts known.").Sample(status.Hosts);
        metrics.Family("argus_series", Gauge, "Series stored.").Sample(status.Series);
        metrics.Family("argus_reports_total", Counter, "Reports stored.").Sample(status.Ingest.Reports);
        metrics.Family("argus_samples_total", Counter, "Samples in the reports stored.").Sample(status.Ingest.Samples);
        metrics.Family("argus_queue_length", Gauge, "Work that is waiting or under way.")
            .Sample(status.Queues.Reports, ("queue", "reports"))
            .Sample(status.Queues.Writes, ("queue", "writes"))
            .Sample(status.Queues.Folds, ("queue", "folds"))
            .Sample(status.Queues.Notices, ("queue", "notices"));
        metrics.Family("argus_in_flight_bytes", Gauge, "Size of the reports under way.").Sample(status.Queues.ReportBytes);
        metrics.Family("argus_refusals_total", Counter, "Work refused or cut short.");
        foreach (var (cause, count) in status.Refusals)
        {
            metrics.Sample(count, ("cause", cause));
        }

        metrics.Write(status.Flows);
        metrics.Family("argus_database_bytes", Gauge, "Size of the database and its log.").Sample(status.Database.Bytes);
        metrics.Family("argus_database_damaged", Gauge, "1 once the database is known to be damaged.")
            .Sample(status.Database.Damage is null ? 0 : 1);
        metrics.Family("argus_database_settled_bytes", Gauge, "Estimated size once every archive is full.")
            .Sample(status.Database.SettledBytes);
        metrics.Family("argus_flow_store_bytes", Gauge, "Size of the embedded flow store and its log.")
            .Sample(status.Database.FlowBytes);
        metrics.Family("argus_disk_free_bytes", Gauge, "Free space in the data folder.").Sample(status.Database.DiskFreeBytes);
        if (status.Backup is { } backup)
        {
            metrics.Family("argus_backup_ok", Gauge, "1 if the latest scheduled backup was written.")
                .Sample(backup.Failure is null ? 1 : 0);
            metrics.Family("argus_backup_time_seconds", Gauge, "When it was written or failed, in Unix time.")
                .Sample(backup.Time.ToUnixTimeSeconds());
        }

        metrics.Family("process_resident_memory_bytes", Gauge, "Resident memory.").Sample(Environment.WorkingSet);
        metrics.Family("process_cpu_seconds_total", Counter, "Processor time used.")
            .Sample(Environment.CpuUsage.TotalTime.TotalSeconds);
        metrics.Family("argus_allocated_bytes_total", Counter, "Managed memory allocated.").Sample(GC.GetTotalAllocatedBytes());
    }

    private static void Write(this PrometheusWriter metrics, FlowIntakeStats flows)
    {
        metrics.Family("argus_flow_batches_total", Counter, "Batches of flows, by what became of them.")
            .Sample(flows.Batches, ("outcome", "stored"))
            .Sample(flows.Duplicates, ("outcome", "duplicate"))
            .Sample(flows.Refusals, ("outcome", "refused"));
        metrics.Family("argus_flow_records_total", Counter, "Flow records stored.").Sample(flows.Records);
        metrics.Family("argus_flow_retimed_records_total", Counter, "Of those, the ones whose time could not be believed.")
            .Sample(flows.Retimed);
        metrics.Family("argus_flow_dropped_records_total", Counter, "Flow records that Eyes could not deliver.")
            .Sample(flows.DroppedRecords);
        metrics.Family("argus_flow_dropped_datagrams_total", Counter, "Export datagrams that the kernels of those Eyes dropped.")
            .Sample(flows.DroppedDatagrams);
    }
}
