using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Actions.Mail;
using Argus.Head.Alerting.Alerts;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Works through one action's queues, the shared one first. A failure holds up only this action.</summary>
internal sealed class DeliveryWorker(
    string name, Outbox outbox, ActionRunner runner, ActionStatuses statuses, AlertStore alerts, TimeProvider time,
    ILogger logger)
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, DeliveryQueue> _queues = [];
    private readonly DeliveryTimer _recovery = new(time);
    private NamedAction? _action;
    private string? _fault;

    private NoticeDispatch Dispatch => field ??= new(outbox, runner, recipient => QueueOf(recipient).RetrySoon(), time, logger);

    private AlertRepeater Repeater => field ??= new(alerts, Dispatch, time, logger);

    /// <summary>Does what is due, and never throws. True if there may be more to do at once.</summary>
    public async Task<bool> DeliverNextAsync(NamedAction action, CancellationToken abort)
    {
        if (!ReferenceEquals(action, _action))
        {
            // A reload may have mended it.
            _action = action;
            _recovery.Stop();
            Repeater.RepeatNow();
            _queues.Values.ToList().ForEach(queue => queue.RetryNow());
        }

        if (_recovery.IsRunning || Dispatch.IsPaused(action))
        {
            return false;
        }

        try
        {
            var more = await StepAsync(action, abort);
            _fault = null;
            statuses.SetFault(action.Name, Repeater.Error);
            return more;
        }
        catch (Exception error)
        {
            _recovery.Start(PauseAfterFault);
            var fault = $"its outbox cannot be used: {error.Message.OneLine()}";
            var level = fault == _fault ? LogLevel.Debug : LogLevel.Error;
            logger.Log(level, 4004, error, "Action {Action} is held up, as {Fault}", action.Name, fault);
            statuses.SetFault(action.Name, _fault = fault);
            return false;
        }
    }

    private async Task<bool> StepAsync(NamedAction action, CancellationToken abort)
    {
        await Dispatch.RecordAsync();
        var behind = outbox.Behind(action.Name);
        var configured = (action.Action as MailAction)?.Addresses ?? [];
        if (behind.Except(configured, MailAction.SameAddress).FirstOrDefault() is { } gone)
        {
            await outbox.DropAllAsync(new(action.Name, gone), $"{gone} is no longer a recipient");
            _queues.Remove(gone);
            return true;
        }

        var more = false;
        foreach (var recipient in behind.Prepend(""))
        {
            more |= await QueueOf(recipient).DeliverNextAsync(action, abort);
        }

        // It sends only alerts that fire now, so it cannot undo a clear, and it must not wait for a notice that is stuck.
        if (!more && !Dispatch.IsPaused(action))
        {
            await Repeater.RepeatIfDueAsync(action, abort);
        }

        return more;
    }

    private DeliveryQueue QueueOf(string recipient) =>
        _queues.GetValueOrDefault(recipient) ?? (_queues[recipient] = new(new(name, recipient), outbox, Dispatch, time, logger));
}
