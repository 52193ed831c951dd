namespace Argus.Head.Platform.Storage.Tables;

internal sealed record HostRow(
    // Never given out twice, so nothing left of a removed host can pass to a new one.
    long Id,
    // As first reported. SQLite folds only ASCII case, so the Head itself keeps names distinct.
    string Name);

/// <summary>One source of a host, with its latest report. Times are Unix milliseconds, and lists have an item a line.</summary>
internal sealed record LatestReportRow(
    long HostId,
    int Number,
    // Empty if it speaks as the host itself.
    string Via,
    // The Eye's version, or empty if it gives none; null for a script.
    string? Eye,
    // The "source" attribute of its reports.
    string? Sender,
    // Null in a row from version 1, until its next report.
    string? Probes,
    bool StatesHeartbeat,
    // Seconds between its latest reports.
    string Gaps,
    // The latest date on any of its reports.
    long Newest,
    // Milliseconds by which its clock is behind; null unless that has gone back.
    long? Lag,
    bool IsUnreachable,
    bool IsSuperseded,
    long Time,
    long Arrival,
    long LastHeard,
    int Heartbeat,
    string Tags,
    string ProbeErrors,
    string Warnings,
    string Boots,
    long? LastConflict,
    // The token that it last reported with, which may have been revoked since.
    long? TokenId,
    // What goes into the gaps of its skeleton.
    byte[] Fills,
    // A hash of its skeleton, if that was cut.
    long? ShapeId,
    // Records up to this position in the log are older than the row.
    long LogPosition);

/// <summary>The part of a latest report that seldom changes. It stands apart so that most reports need not write it.</summary>
internal sealed record ReportSkeletonRow(long HostId, int Number, byte[] Skeleton);

/// <summary>One boot of a host, as one Eye named it.</summary>
internal sealed record BootRow(
    long HostId,
    // Empty for the host's own Eye.
    string Via,
    // Empty for the boot in which an Eye that watches from outside first found the host.
    string Boot,
    // The time of its earliest report, in Unix milliseconds.
    long FirstSeen);

/// <summary>Something that happened on a host. Times are Unix milliseconds.</summary>
internal sealed record EventRow(
    // Rises with arrival.
    long Id,
    long HostId,
    string Probe,
    // The id that the probe gave it.
    string EventId,
    long Time,
    long Arrival,
    // 0 for info, 1 for warning, 2 for critical.
    int Severity,
    string Key,
    string Text);

/// <summary>The one row that says who the built-in Eye is.</summary>
internal sealed record OwnEyeRow(
    // From the command line, or the machine's name at the first start.
    string Name,
    // The Head's own host, whatever it has been renamed to.
    long? HostId);

/// <summary>A name that a host had until it was renamed or merged.</summary>
internal sealed record FormerHostNameRow(
    // Rises with time.
    long Id,
    string Name,
    // No foreign key: stored flows count the rows of a name, so these outlive the host.
    long HostId);
