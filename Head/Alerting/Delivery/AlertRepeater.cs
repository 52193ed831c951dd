using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Repeats the firing alerts to a receiver that would otherwise resolve them.</summary>
internal sealed class AlertRepeater(AlertStore alerts, NoticeDispatch dispatch, TimeProvider time, ILogger logger)
{
    // Enough to find one rejected alert among 30,000.
    private const int MaxTries = 32;

    private readonly DeliveryTimer _next = new(time);

    public string? Error { get; private set; }

    public void RepeatNow() => _next.Stop();

    public async Task RepeatIfDueAsync(NamedAction action, CancellationToken abort)
    {
        if (action.Action is not IGroupAction { RefreshEvery: { } every })
        {
            Error = null;
        }
        else if (!_next.IsRunning)
        {
            _next.Start(every);
            var notified = alerts.Active().Where(alert => alert.Notified.Items.Contains(action.Name));
            Error = await SendAsync(action, [.. notified.Select(alert => alert.ToNotice(NoticeKind.Raised))], abort);
            if (Error is not null)
            {
                logger.LogWarning(
                    4002, "Action {Action} could not repeat the alerts that are firing: {Cause}", action.Name, Error);
            }
        }
    }

    // A rejected list is halved, so that one bad alert does not let the others lapse.
    private async Task<string?> SendAsync(NamedAction action, Notice[] firing, CancellationToken abort)
    {
        string? error = null;
        Queue<Notice[]> parts = new(firing.Length > 0 ? [firing] : []);
        for (var tries = 0; tries < MaxTries && parts.TryDequeue(out var part); tries++)
        {
            var failure = await dispatch.SendAsync(action, part, null, abort);
            if (failure is { Location: not FaultLocation.Message })
            {
                return failure.Cause;
            }

            if (failure is not null && part.Length > 1 && tries + parts.Count + 2 < MaxTries)
            {
                parts.Enqueue(part[..(part.Length / 2)]);
                parts.Enqueue(part[(part.Length / 2)..]);
            }
            else
            {
                error ??= failure?.Cause;
            }
        }

        return error;
    }
}
