using Argus.Head.Hosts;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

internal enum HostStatus
{
    Ok,
    Warning,
    Alarm,
    Stale,
}

/// <param name="Since">Null where only the latest report tells of it.</param>
internal sealed record StatusReason(HostStatus Status, string Text, DateTimeOffset? Since = null);

/// <param name="Reasons">All that is wrong, the deciding reason first; empty when all is well.</param>
internal sealed record HostHealth(IReadOnlyList<StatusReason> Reasons)
{
    private const int ReasonsShown = 3;

    public HostStatus Status => Reasons is [var first, ..] ? first.Status : HostStatus.Ok;

    /// <summary>When the deciding reason began.</summary>
    public DateTimeOffset? Since => Reasons is [var first, ..] ? first.Since : null;

    /// <summary>The reasons for <see cref="Status"/> on one line; empty when all is well.</summary>
    public string Reason
    {
        get
        {
            var texts = Reasons.TakeWhile(reason => reason.Status == Status).Select(reason => reason.Text).ToList();
            return string.Join("; ", texts.Take(ReasonsShown)) + (texts.Count > ReasonsShown ? $"; and {texts.Count - ReasonsShown} more" : "");
        }
    }
}

/// <summary>How each host is doing now, and why.</summary>
internal sealed class HostStatuses(AlertStore alerts, ConditionTrouble trouble, TimeProvider time)
{
    private static readonly TimeSpan SourceRetiredAfter = TimeSpan.FromDays(1);
    private static readonly HostHealth Well = new([]);
    private static readonly HostHealth OnlyImported = new([new(HostStatus.Ok, "imported history; no report yet")]);

    public HostHealth Of(MonitoredHost host)
    {
        var now = time.GetUtcNow();
        return !host.HasReported ? OnlyImported
            : IsPlainlyWell(host, now) ? Well
            : new([.. Reasons(host, now).DistinctBy(reason => reason.Text)]);
    }

    private static IEnumerable<StatusReason> As(HostStatus status, IEnumerable<Alert> firing) =>
        firing.Select(alert => new StatusReason(status, alert.Info.Length > 0 ? alert.Info : alert.Trigger, alert.Since));

    // Most of a fleet is, and its list asks about every host.
    private bool IsPlainlyWell(MonitoredHost host, DateTimeOffset now)
    {
        for (var i = 0; i < host.Sources.Count; i++)
        {
            var source = host.Sources[i];
            if (source.IsSilent(now) || source.HasConflict(now) || source.ProbeErrors.Count + source.Warnings.Count + trouble.Of(host, source.Via).Count > 0)
            {
                return false;
            }
        }

        return alerts.Active(host.Id).Count == 0;
    }

    private IEnumerable<StatusReason> Reasons(MonitoredHost host, DateTimeOffset now)
    {
        var isStale = host.IsStale(now);
        var silentFrom = host.Sources.Max(source => source.LastHeard + source.Heartbeat);
        var firing = alerts.Active(host.Id).Where(alert => alert.State == AlertState.Firing).ToList();

        // An alarm from before the silence is old news, and the silence is what matters now.
        var alarms = firing.Where(alert => alert.SetsAlarm).ToLookup(alert => !isStale || alert.Via is null || alert.Raised > silentFrom);
        StatusReason[] stale = isStale ? [new(HostStatus.Stale, $"no report for {Durations.Describe(now - host.LastHeard)}", host.LastHeard)] : [];
        return
        [
            .. As(HostStatus.Alarm, alarms[true]),
            .. stale,
            .. As(HostStatus.Alarm, alarms[false]),
            .. As(HostStatus.Warning, firing.Where(alert => !alert.SetsAlarm && alert.Severity > Severity.Info && !(isStale && alert.Via is null))),
            .. host.Sources.SelectMany(source => Warnings(host, source, now)
                .Select(text => new StatusReason(HostStatus.Warning, text, source.IsSilent(now) && !isStale ? source.LastHeard : null))),
        ];
    }

    private IEnumerable<string> Warnings(MonitoredHost host, ReportSource source, DateTimeOffset now)
    {
        if (source.IsSilent(now) && !host.IsStale(now))
        {
            var silence = now - source.LastHeard;
            var eye = source.Via.Length > 0 ? $"via {source.Via.OneLine()}" : "from the host's own Eye";
            return silence < SourceRetiredAfter ? [$"no report {eye} for {Durations.Describe(silence)}"] : [];
        }

        string[] conflict = source.HasConflict(now) ? [HostRegistry.ConflictWarning] : [];
        return [.. conflict, .. source.ProbeErrors, .. trouble.Of(host, source.Via).Select(failure => failure.ToString()), .. source.Warnings];
    }
}
