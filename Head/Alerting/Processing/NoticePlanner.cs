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
/// Compares an alert with the last notice that each action got. A silence or a dead parent only delays a raise and never
/// holds a clear, so an action's raises and clears alternate, but for a second raise when the report grows more severe.
/// It does no I/O.
/// </summary>
/// <param name="silences">Those in force.</param>
internal sealed class NoticePlanner(AlertStateMachine machine, ParentInhibitor parents, IReadOnlyList<Silence> silences)
{
    public AlertStateMachine Machine => machine;

    public NoticePlan Plan(Alert alert, MonitoredHost host)
    {
        if (alert.State == AlertState.Cleared)
        {
            return new(alert with { Notified = NameSet.Empty }, NoticeKind.Cleared,
                [.. alert.Notified.Items.Where(machine.Settings.Actions.ContainsKey)]);
        }

        (alert, var waitsForParent) = parents.Follow(alert, host);

        // Just after a start, a host that was missing before may be back, and only not have reported yet.
        var mayBeOver = alert.InactiveSince is not null || alert is { Kind: AlertKind.Missing, IsUnconfirmed: true };
        if (alert.State == AlertState.Pending || waitsForParent || mayBeOver || machine.TriggerOf(alert, host) is not { } trigger)
        {
            return new(alert, NoticeKind.Raised, []);
        }

        var notified = alert.IsEscalated ? NameSet.Empty : alert.Notified;
        var unnotified = trigger.Recipients == notified ? [] : trigger.Recipients.Items.Except(notified.Items).ToArray();
        var remind = alert.Acknowledgement is null && trigger.RemindEvery > TimeSpan.Zero
            && machine.Now >= alert.LastNotified + trigger.RemindEvery;
        if ((unnotified.Length == 0 && !remind) || IsSilenced(alert, host))
        {
            return new(alert, NoticeKind.Raised, []);
        }

        var recipients = alert.Notified.Union(trigger.Recipients);
        alert = alert with { Notified = recipients, LastNotified = machine.Now, IsEscalated = false };
        return unnotified.Length > 0
            ? new(alert, NoticeKind.Raised, unnotified)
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
