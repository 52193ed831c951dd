using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Processing;

/// <param name="Alert">As it is once the notices are sent.</param>
internal sealed record NoticePlan(Alert Alert, NoticeKind Kind, IReadOnlyList<string> Actions);

/// <summary>
/// Compares an alert with what each action was last told of it. A silence or a dead parent only puts a raise off and never
/// holds a clear, so an action's raises and clears alternate, but for a second raise when the report grows more severe.
/// It does no I/O.
/// </summary>
/// <param name="silences">Those in force.</param>
internal sealed class NoticePlanner(AlertStateMachine machine, ParentInhibitor parents, IReadOnlyList<Silence> silences)
{
    public AlertStateMachine Machine => machine;

    public NoticePlan Announce(Alert alert, MonitoredHost host)
    {
        if (alert.State == AlertState.Cleared)
        {
            return new(alert with { Notified = NameSet.Empty }, NoticeKind.Cleared,
                [.. alert.Notified.Items.Where(machine.Settings.Actions.ContainsKey)]);
        }

        (alert, var waitsForParent) = parents.Follow(alert, host);

        // Just after a start, the host of a silence from before it may only not have had its turn yet.
        var mayBeOver = alert.InactiveSince is not null || alert is { Kind: AlertKind.Missing, IsUnconfirmed: true };
        if (alert.State == AlertState.Pending || waitsForParent || mayBeOver || machine.TriggerOf(alert, host) is not { } trigger)
        {
            return new(alert, NoticeKind.Raised, []);
        }

        var told = alert.IsEscalated ? NameSet.Empty : alert.Notified;
        var untold = trigger.Recipients == told ? [] : trigger.Recipients.Items.Except(told.Items).ToArray();
        var remind = alert.Acknowledgement is null && trigger.RemindEvery > TimeSpan.Zero
            && machine.Now >= alert.LastNotified + trigger.RemindEvery;
        if ((untold.Length == 0 && !remind) || IsSilenced(alert, host))
        {
            return new(alert, NoticeKind.Raised, []);
        }

        alert = alert with { Notified = alert.Notified.Union(trigger.Recipients), LastNotified = machine.Now, IsEscalated = false };
        return untold.Length > 0
            ? new(alert, NoticeKind.Raised, untold)
            : new(alert, NoticeKind.Reminder, trigger.Recipients.Items);
    }

    /// <summary>Notes on an alert that has just been raised or cleared whether a silence covers it.</summary>
    /// <param name="stored">The alert as it was; null if it is new.</param>
    public Alert MarkSilenced(Alert? stored, Alert alert, MonitoredHost host) => alert.State switch
    {
        AlertState.Cleared => alert with { ClearedInSilence = IsSilenced(alert, host) },
        AlertState.Firing when stored?.Raised is null => alert with { RaisedInSilence = IsSilenced(alert, host) },
        _ => alert,
    };

    private bool IsSilenced(Alert alert, MonitoredHost host) =>
        silences.Any(silence => silence.Covers(host, alert.Trigger, alert.Key));
}
