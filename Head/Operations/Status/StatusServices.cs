using Argus.Head.Operations.Backups;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Status;

internal static class StatusServices
{
    public static string Version { get; } = typeof(StatusServices).Assembly.GetName().Version!.ToString(3);

    public static IServiceCollection AddStatus(this IServiceCollection services) => services
        .AddSingleton<MetricsListener>()
        .AddSingleton<Readiness>()
        .AddSingleton<StatusReader>()
        .AddGauge<IServiceProvider>("argus_build_info", "The Head's version.", _ => 1, [new("version", Version)])
        .AddGauge<MetricsListener>(
            "argus_start_time_seconds", "When the Head started, in Unix time.", metrics => metrics.Started.ToUnixTimeSeconds())
        .AddGauge<Readiness>("argus_ready", "1 while the Head can take reports.", readiness => readiness.Problem is null ? 1 : 0)
        .AddGauge<RetentionClock>(
            "argus_clock_jump_seconds", "A great jump of the Head's clock that is in force; negative if back.",
            clock => clock.Jump?.Seconds ?? 0)
        .AddGauge<BackupSchedule>(
            "argus_backup_ok", "1 if the latest scheduled backup was written.",
            backups => backups.Last is { } last ? Convert.ToDouble(last.Failure is null) : null)
        .AddGauge<BackupSchedule>(
            "argus_backup_time_seconds", "When it was written or failed, in Unix time.",
            backups => backups.Last?.Time.ToUnixTimeSeconds())
        .AddGauge<IServiceProvider>("process_resident_memory_bytes", "Resident memory.", _ => Environment.WorkingSet)
        .AddTotal("process_cpu_seconds_total", "Processor time used.", () => Environment.CpuUsage.TotalTime.TotalSeconds)
        .AddTotal("argus_allocated_bytes_total", "Managed memory allocated.", () => GC.GetTotalAllocatedBytes());
}
