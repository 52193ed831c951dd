using Argus.Head.Flows.Intake;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Operations.Status;

/// <summary>The Head's state at one moment, for the status page and its JSON.</summary>
/// <param name="Problem">Why the Head is not ready; null when it is.</param>
/// <param name="Series">Null, like the other numbers that come from the database, if that cannot be read.</param>
/// <param name="Backup">Null if none is scheduled.</param>
/// <param name="Limits">In force, as counts, bytes or seconds.</param>
/// <param name="ClockJump">Null unless a great jump of the Head's clock is in force.</param>
internal sealed record HeadStatus(
    string Version, DateTimeOffset Started, string? Problem, int Hosts, long? Series, IngestStats Ingest,
    FlowIntakeStats Flows, QueueStats Queues,
    DatabaseStats Database, BackupOutcome? Backup, IReadOnlyDictionary<string, long> Refusals,
    IReadOnlyDictionary<string, double> Limits, ClockJump? ClockJump)
{
    public bool Ready => Problem is null;
}

/// <summary>Totals since the start, and rates over the last minute.</summary>
internal sealed record IngestStats(long Reports, long Samples, double ReportsPerSecond, double SamplesPerSecond);

/// <param name="Reports">Being read, checked or written.</param>
/// <param name="Writes">Waiting for the database's writer.</param>
/// <param name="Folds">Hosts whose samples are due to be packed or folded.</param>
/// <param name="Notices">Waiting for their actions.</param>
internal sealed record QueueStats(int Reports, long ReportBytes, int Writes, int Folds, int? Notices);

/// <param name="Bytes">The file and its write-ahead log.</param>
/// <param name="SettledBytes">An estimate for today's series with every archive full.</param>
/// <param name="FlowBytes">The embedded flow store; 0 if there is none.</param>
/// <param name="LostLog">Null unless the log of a killed Head was missing at the start.</param>
/// <param name="CompactionFailure">Why reports could not be moved out of the log; null if the last attempt worked.</param>
internal sealed record DatabaseStats(
    long Bytes, long? SettledBytes, long DiskFreeBytes, long FlowBytes, string? Damage, string? LostLog,
    IReadOnlyList<DamagedRowInfo> DamagedRows, string? CompactionFailure);
