using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Alerts.Sqlite;

namespace Argus.Head.Alerting.Processing;

/// <summary>Gives and takes back acknowledgements, each in one commit with its line in the audit log.</summary>
internal sealed class Acknowledgements(
    Database database, AlertStore store, AlertProcessor processor, AuditLog audit, TimeProvider time)
{
    public const int MaxNote = 500;

    private const int MaxKept = 20;

    public Task<Alert> AddAsync(Actor actor, long alertId, string? note) => note?.Length > MaxNote
        ? throw RequestException.Invalid($"The note is longer than {MaxNote} characters.").At("note")
        : SetAsync(actor, alertId, new(time.GetUtcNow(), actor.Name, note?.OneLine().Trim() ?? ""));

    public Task<Alert> RemoveAsync(Actor actor, long alertId) => SetAsync(actor, alertId, null);

    private async Task<Alert> SetAsync(Actor actor, long alertId, Acknowledgement? acknowledgement) =>
        await database.WriteAsync(transaction => Set(transaction, actor, alertId, acknowledgement)) switch
        {
            (null, _) => throw RequestException.NotFound($"There is no alert {alertId}."),
            ({ } alert, WasFiring: true) => alert,
            ({ } alert, _) => throw RequestException.Conflict($"Alert {alertId} is {alert.State.Word()}, not firing."),
        };

    // The first stays when there are too many. The audit log has them all.
    private static Acknowledgement[] With(IReadOnlyList<Acknowledgement> earlier, Acknowledgement added)
    {
        var others = earlier.Where(each => each.By != added.By || each.Note != added.Note).ToList();
        return [.. others.Take(1), .. others.Skip(1).TakeLast(MaxKept - 2), added];
    }

    private (Alert? Alert, bool WasFiring) Set(
        IWriteTransaction transaction, Actor actor, long alertId, Acknowledgement? acknowledgement)
    {
        var alert = AlertTable.Find(transaction, alertId);
        if (alert is not { State: AlertState.Firing })
        {
            return (alert, false);
        }

        alert = store.Active(alert.HostId).First(each => each.Id == alertId);
        var all = acknowledgement is null ? [] : With(alert.Acknowledgements, acknowledgement);
        var changed = AlertStore.Save(transaction, alert with { Acknowledgements = all });
        store.SetActive(
            transaction, alert.HostId, [.. store.Active(alert.HostId).Select(each => each.Id == alertId ? changed : each)]);
        var action = acknowledgement is null ? "alert.unacknowledge" : "alert.acknowledge";
        audit.Record(transaction, actor, action, $"{alert.Trigger} on {alert.Host} (alert {alertId})", acknowledgement?.Note);

        // An alert on events ends here, before another event can join it unseen.
        processor.Advance(transaction, alert.HostId);
        return (AlertTable.Find(transaction, alertId), true);
    }
}
