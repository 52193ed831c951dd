using System.Diagnostics;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Processing;

/// <summary>
/// The life of one host's alerts at one moment: pending, firing, cleared. It does no I/O. An alert that ends is returned with
/// its time of clearing, and one that was never raised is then to be forgotten.
/// </summary>
internal sealed record AlertStateMachine(TriggerSettings Settings, Moment Moment)
{
    /// <summary>Of one kind and severity on a host, so that a flood of one leaves room for the others.</summary>
    public const int MaxOpenAlerts = 5000;

    private static readonly TimeSpan EventAlertLife = TimeSpan.FromDays(1);

    /// <summary>What one evaluation of the triggers says about one alert.</summary>
    private enum Outcome
    {
        /// <summary>The evaluation was of another Eye, probe or kind of condition.</summary>
        NotEvaluated,

        /// <summary>A condition holds. A pending alert fires once that has lasted for the trigger's <c>for</c>.</summary>
        Active,

        /// <summary>Only a <c>keep-while</c> or a <c>clear-threshold</c> holds.</summary>
        KeptFiring,

        /// <summary>The probe or the condition failed, which is no recovery.</summary>
        Unknown,

        Inactive,
    }

    public DateTimeOffset Now => Moment.Wall;

    /// <summary>Follows what was found through <paramref name="via"/>.</summary>
    public IReadOnlyList<Alert> Observe(IReadOnlyList<Alert> alerts, MonitoredHost host, string via, Findings findings)
    {
        if (alerts.Count == 0 && findings.Matches.Count == 0)
        {
            return alerts;
        }

        var matches = findings.Matches.Where(match => !findings.IsForeign(match.Paths)).DistinctBy(Identity).ToList();
        var unclaimed = matches.ToDictionary(Identity);
        var kept = findings.Kept.DistinctBy(Identity).ToDictionary(Identity);
        List<Alert> next = [.. alerts.Select(alert => Follow(alert.OnClock(Moment)))];
        AddNew(next, host, via, findings.Kind, matches.Where(match => unclaimed.ContainsKey(Identity(match))));
        return next;

        Alert Follow(Alert alert)
        {
            var (outcome, match) = OutcomeFor(alert);
            return (alert.State, outcome) switch
            {
                (_, Outcome.NotEvaluated) => alert,
                (_, Outcome.Active or Outcome.KeptFiring) => Confirm(alert, match!),
                (_, Outcome.Unknown) => alert with { IsUnconfirmed = true, InactiveSince = null },
                (AlertState.Firing, Outcome.Inactive) when IsWithinClearAfter(alert, host) =>
                    alert with { IsUnconfirmed = false, InactiveSince = alert.InactiveSince ?? Now },
                (_, Outcome.Inactive) => Clear(alert),
                _ => throw new UnreachableException(),
            };
        }

        (Outcome, TriggerMatch?) OutcomeFor(Alert alert) => alert switch
        {
            _ when alert.State == AlertState.Cleared || alert.Kind != findings.Kind || !alert.IsVia(via) =>
                (Outcome.NotEvaluated, null),
            _ when unclaimed.Remove((alert.Trigger, alert.Key), out var match) => (Outcome.Active, match),
            _ when findings.IsForeign(alert.Paths) => (Outcome.NotEvaluated, null),
            { State: AlertState.Firing } when kept.TryGetValue((alert.Trigger, alert.Key), out var match) =>
                (Outcome.KeptFiring, match),
            _ when findings.IsUnknown(alert.Trigger, alert.Key, alert.Conditions, alert.Paths) => (Outcome.Unknown, null),
            _ => (Outcome.Inactive, null),
        };
    }

    /// <summary>Adds events that have just been stored to their alerts.</summary>
    public IReadOnlyList<Alert> Count(
        IReadOnlyList<Alert> alerts, MonitoredHost host, string via, IReadOnlyList<TriggerMatch> matches)
    {
        var unclaimed = matches.ToDictionary(Identity);
        List<Alert> next =
        [
            .. alerts.Select(alert => alert.OnClock(Moment)).Select(alert =>
                alert is { Kind: AlertKind.Event, Cleared: null } && unclaimed.Remove((alert.Trigger, alert.Key), out var match)
                    ? Confirm(alert, match)
                    : alert),
        ];
        AddNew(next, host, via, AlertKind.Event, matches.Where(match => unclaimed.ContainsKey(Identity(match))));
        return next;
    }

    /// <summary>Follows the clock and the configuration.</summary>
    public IReadOnlyList<Alert> Advance(IReadOnlyList<Alert> alerts, MonitoredHost host) =>
        alerts.Count == 0
            ? alerts
            : [.. alerts.Select(alert => alert.Cleared is null ? Age(alert.OnClock(Moment), host) : alert)];

    /// <summary>Ends an alert for a reason other than recovery.</summary>
    public Alert Withdraw(Alert alert, string reason) => Clear(alert.OnClock(Moment)) with { Info = $"{alert.Info} ({reason})" };

    /// <summary>The alert's trigger with its overrides applied; null if it is gone or no longer covers the item.</summary>
    public Trigger? TriggerOf(Alert alert, MonitoredHost host) =>
        Settings.Triggers.GetValueOrDefault(alert.Trigger)?.At(host, alert.Key);

    private static (string Trigger, string Key) Identity(TriggerMatch match) => (match.Trigger.Name, match.Key);

    private static Alert Graded(Alert alert, Trigger trigger)
    {
        var severity = trigger.GivenSeverity ?? alert.ReportedSeverity ?? trigger.Severity;
        var setsAlarm = alert.ReportedSeverity is null ? trigger.SetsAlarm : severity == Severity.Critical;
        return alert with { Description = trigger.Description, SetsAlarm = setsAlarm, Severity = severity };
    }

    // The configuration or the host's tags may have changed since the conditions were checked.
    private void AddNew(List<Alert> alerts, MonitoredHost host, string via, AlertKind kind, IEnumerable<TriggerMatch> matches)
    {
        var admitted = matches
            .Where(match => Settings.Triggers.GetValueOrDefault(match.Trigger.Name)?.At(host, match.Key) is not null)
            .GroupBy(match => match.EffectiveSeverity)
            .SelectMany(alike => alike.Take(
                MaxOpenAlerts - alerts.Count(
                    alert => alert.Cleared is null && alert.Kind == kind && alert.Severity == alike.Key)))
            .ToList();
        alerts.AddRange(admitted.Select(match => Confirm(
            new()
            {
                HostId = host.Id,
                Host = host.Name,
                Kind = kind,
                Via = via,
                Trigger = match.Trigger.Name,
                Key = match.Key,
                Since = Now,
                ClockSteps = Moment.Steps,
            },
            match)));
    }

    private Alert Confirm(Alert alert, TriggerMatch match)
    {
        var next = alert with
        {
            Info = match.Info,
            Conditions = match.Conditions,
            Paths = match.Paths,
            ReportedSeverity = match.Severity,
            IsUnconfirmed = false,
            InactiveSince = null,
        };
        next = Graded(alert.Kind == AlertKind.Event ? WithEvents(alert, next, match) : next, match.Trigger);
        if (alert.Raised is not null && next.ReportedSeverity != alert.ReportedSeverity && next.Severity != alert.Severity)
        {
            // Whoever acknowledged a warning has not seen that it is now critical.
            next = next.Severity > alert.Severity
                ? next with { RaisedInfo = next.Info, IsEscalated = alert.LastNotified is not null, Acknowledgements = [] }
                : next with { RaisedInfo = next.Info, IsEscalated = false };
        }

        return RaiseIfDue(next, alert.Since + match.Trigger.For);
    }

    // A later, milder event does not undo a critical one, nor hide its text.
    private Alert WithEvents(Alert before, Alert next, TriggerMatch match)
    {
        var (events, isMilder) = (before.Events + match.Events, match.Severity < before.ReportedSeverity);
        var text = isMilder ? before.Info[..^CountOf(before.Events).Length] : match.Info;
        return next with
        {
            Events = events,
            LastEvent = Now,
            Info = text + CountOf(events),
            ReportedSeverity = isMilder ? before.ReportedSeverity : match.Severity,
        };

        static string CountOf(int events) => events > 1 ? $" ({events.Counted("event")})" : "";
    }

    private bool IsWithinClearAfter(Alert alert, MonitoredHost host) =>
        Now < (alert.InactiveSince ?? Now) + TriggerOf(alert, host)?.ClearAfter;

    private Alert Age(Alert alert, MonitoredHost host)
    {
        if (TriggerOf(alert, host) is not { } trigger)
        {
            return Withdraw(alert,
                Settings.Triggers.ContainsKey(alert.Trigger) ? "the trigger no longer covers it" : "the trigger was removed");
        }

        alert = Graded(alert, trigger);
        return alert switch
        {
            { Kind: AlertKind.Event, Acknowledgement: { } seen } => Withdraw(alert, $"acknowledged by {seen.By}"),
            { LastEvent: { } last } when Now >= last + EventAlertLife => Withdraw(alert, "no more events for a day"),
            { IsUnconfirmed: true } => alert,
            { InactiveSince: { } inactiveSince } when Now >= Watched(inactiveSince) + trigger.ClearAfter => Clear(alert),
            _ => RaiseIfDue(alert, Watched(alert.Since) + trigger.For),
        };
    }

    // The item may have changed while the Head was off, so only a report can make that time count.
    private DateTimeOffset Watched(DateTimeOffset since) => since > Moment.Started ? since : Moment.Started;

    private Alert RaiseIfDue(Alert alert, DateTimeOffset due) =>
        alert.State == AlertState.Pending && Now >= due ? alert with { Raised = Now, RaisedInfo = alert.Info } : alert;

    private Alert Clear(Alert alert) =>
        alert with { Cleared = Now, IsUnconfirmed = false, IsEscalated = false, InactiveSince = null, DownParent = null };
}
