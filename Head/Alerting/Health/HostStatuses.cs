using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Processing;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Health;

/// <summary>How each host is doing now, and why.</summary>
internal sealed class HostStatuses(
    AlertStore alerts, ConditionFailures conditionFailures, TokenActivity tokens, Database database, HeadClock clock)
{
    private static readonly TimeSpan MissedFor = TimeSpan.FromDays(1);
    private static readonly HostHealth Healthy = new([]);
    private static readonly HostHealth OnlyImported = new([new(HostStatus.Ok, "imported history; no report yet")]);

    private static readonly StatusReason NoRoom = new(
        HostStatus.Warning,
        $"it has {AlertStateMachine.MaxOpenAlerts:N0} open alerts of one sort, so no more such can be raised");

    /// <summary>The Head's running time up to which all of the host's sources are current and have no fault.</summary>
    public static TimeSpan SoundUntil(MonitoredHost host, Moment now)
    {
        var until = TimeSpan.MaxValue;
        for (var i = 0; i < host.Sources.Count; i++)
        {
            var source = host.Sources[i];
            if (source.IsPlaceholder || source.Boots.LastConflict is not null || source.Faults(now).Any()
                || source.ProbeErrors.Count + source.Warnings.Count > 0)
            {
                return TimeSpan.MinValue;
            }

            var due = new TimeSpan(Math.Min(source.ArrivedAt.Running.Ticks, source.SeenAt.Running.Ticks)) + source.Heartbeat;
            until = due < until ? due : until;
        }

        return until;
    }

    /// <summary>Tells of a host and its id whether it may be unwell although its sources are sound.</summary>
    public Func<long, MonitoredHost, bool> Suspects()
    {
        HashSet<long> troubled = [.. alerts.HostsWithActive, .. conditionFailures.Hosts];
        var (all, mayBeRefused) = (database.RecentWriteFailure is not null, tokens.HasRefusals);
        return (id, host) => all || troubled.Contains(id) || (mayBeRefused && IsRefused(host));
    }

    public HostHealth Of(MonitoredHost host)
    {
        var now = clock.Now;

        // No alert can be stored to say so.
        if (database.RecentWriteFailure is { } failure && host.Sources.Any(source => source is { IsBuiltIn: true, Via: "" }))
        {
            return new([new(HostStatus.Alarm, $"store database: {failure.Cause}", failure.Since), .. Reasons(host, now)]);
        }

        if (!host.HasReported)
        {
            return OnlyImported;
        }

        return IsHealthy(host, now) ? Healthy : new([.. Reasons(host, now).DistinctBy(reason => reason.Text)]);
    }

    private static IEnumerable<StatusReason> As(HostStatus status, IEnumerable<Alert> firing) => firing
        .Select(alert => new StatusReason(status, alert.Info.NullIfEmpty() ?? alert.Trigger, alert.Since) { Alert = alert });

    // A quick check, since most hosts are healthy. It must ask no more than SoundUntil and Suspects do.
    private bool IsHealthy(MonitoredHost host, Moment now) => now.Elapsed.Running <= SoundUntil(host, now)
        && alerts.Active(host.Id).Count == 0 && !IsRefused(host)
        && host.Sources.All(source => conditionFailures.Of(host, source.Via).Count == 0);

    private bool IsRefused(MonitoredHost host) => host.Sources.Any(source => tokens.RefusalOf(source.Token) is not null);

    private IEnumerable<StatusReason> Reasons(MonitoredHost host, Moment now)
    {
        var (isStale, open) = (host.IsStale(now), alerts.Active(host.Id));
        var staleFrom = host.Sources.Max(source => now.WallAt(source.SeenAt) + source.Heartbeat);
        var firing = open.Where(alert => alert.State == AlertState.Firing).ToLookup(alert => StatusOf(alert, isStale));

        // Once a host is stale, that matters more than the alarms from before.
        var alarms = firing[HostStatus.Alarm].ToLookup(
            alert => !isStale || alert.Kind == AlertKind.Missing || alert.Raised > staleFrom);
        StatusReason[] stale = isStale ? [new(HostStatus.Stale, NoReport(host, host.Latest, now), host.LastSeen)] : [];
        StatusReason[] full =
            open.CountBy(alert => (alert.Kind, alert.Severity)).Any(alike => alike.Value >= AlertStateMachine.MaxOpenAlerts)
                ? [NoRoom]
                : [];
        return
        [
            .. As(HostStatus.Alarm, alarms[true]),
            .. stale,
            .. As(HostStatus.Alarm, alarms[false]),
            .. full,
            .. Refused(host, now),
            .. As(HostStatus.Warning, firing[HostStatus.Warning]),
            .. host.Sources.SelectMany(source => Warnings(host, source, now)
                .Select(text =>
                    new StatusReason(HostStatus.Warning, text, source.IsOverdue(now) && !isStale ? source.LastSeen : null))),
        ];
    }

    // A script that ran once is not refused just because an Eye shares its token.
    private IEnumerable<StatusReason> Refused(MonitoredHost host, Moment now) =>
        from source in host.Sources
        where source.IsExpected || source.Number == host.Latest.Number
        let refusal = tokens.RefusalOf(source.Token)
        where refusal is not null
        select new StatusReason(
            HostStatus.Warning,
            $"{source.Name(host.Name)} is being refused: its token '{refusal.Token}' is revoked, and was last offered "
                + $"{Durations.Describe(now.Wall - refusal.Time)} ago; give it a new one",
            source.LastSeen);

    private static HostStatus StatusOf(Alert alert, bool isStale) => alert switch
    {
        { SetsAlarm: true } => HostStatus.Alarm,
        { Severity: Severity.Info } => HostStatus.Ok,
        { Kind: AlertKind.Missing } when isStale => HostStatus.Ok,
        { Kind: AlertKind.Missing, Severity: Severity.Critical } when !PollerOutages.IsOnBehalf(alert) => HostStatus.Alarm,
        _ => HostStatus.Warning,
    };

    private static string NoReport(MonitoredHost host, ReportSource source, Moment now)
    {
        var who = source.Via switch
        {
            "" => host.IsStale(now) ? "" : $" from {source.Name(host.Name)}",
            var via => $" via {via.OneLine()}",
        };
        return $"no report{who} for {Durations.Describe(now.Since(source.SeenAt))}";
    }

    private IEnumerable<string> Warnings(MonitoredHost host, ReportSource source, Moment now)
    {
        if (source.IsOverdue(now) && !host.IsStale(now))
        {
            var hasAlert = alerts.Active(host.Id).Any(alert =>
                alert is { Kind: AlertKind.Missing, State: AlertState.Firing, Severity: > Severity.Info }
                && alert.Key == source.AlertKey);

            // Even a source that is not expected is missed if nothing else reports from inside the host.
            var isMissed = source is { Via: "", IsSuperseded: false } && now.Since(source.SeenAt) < MissedFor
                && host.Sources.All(other => other.Via.Length > 0 || other.IsOverdue(now));
            return (source.IsExpected || isMissed) && !hasAlert ? [NoReport(host, source, now)] : [];
        }

        var failures = conditionFailures.Of(host, source.Via).Select(failure => failure.ToString());
        return source.IsSuperseded
            ? source.Faults(now)
            : [.. source.Faults(now), .. source.ProbeErrors, .. failures, .. source.Warnings];
    }
}
