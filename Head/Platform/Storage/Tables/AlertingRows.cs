namespace Argus.Head.Platform.Storage.Tables;

/// <summary>
/// An alert: pending until raised, history once cleared. Times are Unix milliseconds, and lists have an item a line.
/// </summary>
internal sealed record AlertRow(
    long Id,
    long HostId,
    // 0 from a report, 1 from history, 2 from missing reports, 3 from events.
    int Kind,
    // Empty for the host itself.
    string? Via,
    string TriggerName,
    string Description,
    string Key,
    string Info,
    string? RaisedInfo,
    long Since,
    long? Raised,
    long? Cleared,
    bool SetsAlarm,
    bool IsUnconfirmed,
    string Conditions,
    string Places,
    // The actions whose last notice of this alert was its raise.
    string Told,
    // 0 for info, 1 for warning, 2 for critical.
    int Severity,
    long? LastTold,
    long? WellSince,
    // The severity that the report gave it.
    int? ReportedSeverity,
    bool IsEscalated,
    int Events,
    long? LastEvent,
    bool RaisedInSilence,
    bool ClearedInSilence,
    // A JSON array of [time, by, note], the oldest first; null for none.
    string? Acknowledgements,
    string? DownParent,
    long? HeldUntil);

/// <summary>
/// The clear of an alert whose host was removed, which the feed still has to give. Times are Unix milliseconds.
/// </summary>
internal sealed record FinalClearRow(
    // The alert's.
    long Id,
    string Host,
    string Via,
    string TriggerName,
    string Description,
    string Key,
    string Info,
    int Severity,
    long Since,
    long Cleared,
    bool InSilence);

/// <summary>A silence or a maintenance window. Times are Unix milliseconds; the rest is in the API's syntax.</summary>
internal sealed record SilenceRow(
    long Id,
    string Hosts,
    string? TriggerName,
    string? Item,
    string Note,
    string CreatedBy,
    long Starts,
    // Null for a window that recurs for ever.
    long? Ends,
    string Zone,
    // Null unless it recurs.
    string? Days,
    // Seconds after midnight on the wall clock.
    long? At,
    // The same, for its end; null if it has a duration.
    long? Until,
    // Seconds.
    long? Duration);

/// <summary>A notice that one action has yet to deliver. It outlives its alert and its host.</summary>
internal sealed record OutboxRow(
    long Id,
    string ActionName,
    // The one mail address that it is still owed to; empty while it is owed to all.
    string Recipient,
    // Unix milliseconds.
    long Queued,
    int Failures,
    string? LastError,
    // As JSON.
    string Notice);

/// <summary>What one action has delivered and dropped. Times are Unix milliseconds.</summary>
internal sealed record ActionRecordRow(
    string ActionName,
    long? LastDelivered,
    int Dropped,
    long? DropTime,
    // The headline of the last notice that was dropped.
    string? DropNotice,
    string? DropCause);

/// <summary>The one row that the watchdog changes, to prove that the Head can store.</summary>
internal sealed record WatchdogRow(long Id, long Writes);
