using Argus.Head.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>
/// The life of one host's alerts at one moment: pending, firing, cleared. It does no I/O. An alert that ends is returned with
/// its time of clearing, and one that was never raised is then to be forgotten.
/// </summary>
/// <param name="Started">When the Head started.</param>
internal sealed record AlertMachine(TriggerSettings Settings, DateTimeOffset Now, DateTimeOffset Started)
{
    private const int MaxOpenAlerts = 5000;

    /// <summary>Follows what a report through <paramref name="via"/> showed, or the host's silence if that is null.</summary>
    public IReadOnlyList<Alert> Observe(IReadOnlyList<Alert> alerts, MonitoredHost host, string? via, Findings findings)
    {
        if (alerts.Count == 0 && findings.Matches.Count == 0)
        {
            return alerts;
        }

        var matches = findings.Matches.DistinctBy(Identity).ToList();
        var unclaimed = matches.ToDictionary(Identity);
        var kept = findings.Kept.DistinctBy(Identity).ToDictionary(Identity);
        List<Alert> next =
        [
            .. alerts.Select(alert =>
                alert.Cleared is not null || !string.Equals(alert.Via, via, StringComparison.OrdinalIgnoreCase) ? alert
                : IHistoryCondition.Owns(alert.Places) != findings.OfHistory ? alert
                : unclaimed.Remove((alert.Trigger, alert.Key), out var match) ? Confirm(alert, match)
                : alert.Raised is not null && kept.TryGetValue((alert.Trigger, alert.Key), out match) ? Confirm(alert, match)
                : findings.CannotSee(alert.Conditions, alert.Places) ? alert with { IsUnconfirmed = true, WellSince = null }
                : Recover(alert, host)),
        ];
        var room = MaxOpenAlerts - next.Count(alert => alert.Cleared is null);

        // The configuration or the host's tags may have changed since the conditions were asked.
        var fresh = matches.Where(match => unclaimed.ContainsKey(Identity(match)) && Settings.Triggers.GetValueOrDefault(match.Trigger.Name)?.At(host, match.Key) is not null);
        next.AddRange(fresh.Take(room).Select(match => Confirm(
            new() { HostId = host.Id, Host = host.Name, Via = via, Trigger = match.Trigger.Name, Key = match.Key, Since = Now }, match)));
        return next;
    }

    /// <summary>Follows the clock and the configuration.</summary>
    public IReadOnlyList<Alert> Advance(IReadOnlyList<Alert> alerts, MonitoredHost host)
    {
        var observed = Observe(alerts, host, via: null, Settings.EvaluateSilence(host, Now, Started));
        return observed.Count == 0 ? observed : [.. observed.Select(alert => Age(alert, host))];
    }

    /// <summary>Ends an alert for a reason other than recovery.</summary>
    public Alert Withdraw(Alert alert, string reason) => Clear(alert) with { Info = $"{alert.Info} ({reason})" };

    /// <summary>The alert's trigger with its overrides applied; null if it is gone or no longer covers the thing.</summary>
    public Trigger? TriggerOf(Alert alert, MonitoredHost host) => Settings.Triggers.GetValueOrDefault(alert.Trigger)?.At(host, alert.Key);

    private static (string Trigger, string Key) Identity(TriggerMatch match) => (match.Trigger.Name, match.Key);

    private Alert Confirm(Alert alert, TriggerMatch match) => RaiseIfDue(
        alert with { Info = match.Info, Conditions = match.Conditions, Places = match.Places, IsUnconfirmed = false, WellSince = null },
        alert.Since + match.Trigger.For);

    private Alert Recover(Alert alert, MonitoredHost host)
    {
        var wellSince = alert.WellSince ?? Now;
        return alert.Raised is not null && Now < wellSince + TriggerOf(alert, host)?.ClearAfter
            ? alert with { WellSince = wellSince, IsUnconfirmed = false }
            : Clear(alert);
    }

    private Alert Age(Alert alert, MonitoredHost host)
    {
        if (TriggerOf(alert, host) is not { } trigger)
        {
            return Withdraw(alert, Settings.Triggers.ContainsKey(alert.Trigger) ? "the trigger no longer covers it" : "the trigger was removed");
        }

        alert = alert with { Description = trigger.Description, SetsAlarm = trigger.SetsAlarm, Severity = trigger.Severity };
        return alert.IsUnconfirmed || alert.Cleared is not null ? alert
            : alert.WellSince is { } wellSince && Now >= Watched(wellSince) + trigger.ClearAfter ? Clear(alert)
            : RaiseIfDue(alert, Watched(alert.Since) + trigger.For);
    }

    // The thing may have changed while the Head was off, so only a report can make that time count.
    private DateTimeOffset Watched(DateTimeOffset since) => since > Started ? since : Started;

    private Alert RaiseIfDue(Alert alert, DateTimeOffset due) =>
        alert.State == AlertState.Pending && Now >= due ? alert with { Raised = Now, RaisedInfo = alert.Info } : alert;

    private Alert Clear(Alert alert) => alert with { Cleared = Now, IsUnconfirmed = false, WellSince = null, DownParent = null };
}
