using Argus.Head.Alerting.Alerts.Sqlite;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts;

/// <param name="Id">Identifies it for a feed reader. Its text never changes.</param>
internal sealed record AlertChange(string Id, Notice Notice, bool InSilence);

/// <summary>The raises and clears of alerts, with the last clears of hosts that have been removed.</summary>
internal sealed class AlertLog(Database database)
{
    private const int MaxFinalClears = 1000;

    // A reader may not have seen the clears from just before the removal either.
    private static readonly TimeSpan UnreadFor = TimeSpan.FromDays(7);

    /// <summary>The latest first.</summary>
    /// <param name="hostIds">Null for all.</param>
    /// <param name="coversRemoved">Whether a removed host of this name is wanted.</param>
    public IReadOnlyList<AlertChange> Recent(
        int limit, IEnumerable<long>? hostIds = null, Func<string, bool>? coversRemoved = null) =>
        database.Read(sql => (hostIds?.Cast<long?>() ?? [null])
            .SelectMany(
                id => AlertTable.ReadLastCleared(sql, id, limit).Select(Clear)
                    .Concat(AlertTable.ReadLastRaised(sql, id, limit).Select(Raise)))
            .Concat(FinalClearTable.ReadAll(sql).Select(clear => Change(clear.Notice, clear.InSilence))
                .Where(change => coversRemoved?.Invoke(change.Notice.Host) != false))
            .OrderByDescending(change => (change.Notice.Time, change.Notice.AlertId, change.Notice.Kind))
            .Take(limit)
            .ToList());

    /// <summary>For a host whose alerts are about to be deleted.</summary>
    public static void KeepClears(IWriteTransaction sql, long hostId, DateTimeOffset now) =>
        FinalClearTable.CopyFromAlerts(sql, hostId, now - UnreadFor, MaxFinalClears);

    private static AlertChange Clear(Alert alert) => Change(alert.ToNotice(NoticeKind.Cleared), alert.ClearedInSilence);

    // An alert that its report makes critical gets a new id, so that feed readers show it again.
    private static AlertChange Raise(Alert alert) => Change(
        alert.ToNotice(NoticeKind.Raised) with { Info = alert.RaisedInfo! },
        alert.RaisedInSilence,
        alert.ReportedSeverity == Severity.Critical ? ":critical" : "");

    private static AlertChange Change(Notice notice, bool inSilence, string grade = "") =>
        new($"argus:alert:{notice.AlertId}:{notice.Since.ToUnixTimeMilliseconds()}:{notice.Kind.Word()}{grade}",
            notice, inSilence);
}
