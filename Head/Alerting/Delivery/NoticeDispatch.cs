using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Actions.Mail;
using Argus.Head.Alerting.Actions.Webhooks;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Sends one action's messages to the recipients of a queue, and records who has had them.</summary>
/// <param name="onRefused">Called with a recipient whom the mail server has just refused.</param>
internal sealed class NoticeDispatch(
    Outbox outbox, ActionRunner runner, Action<string> onRefused, TimeProvider time, ILogger logger)
{
    private readonly DeliveryTimer _pause = new(time);
    private Uri? _pausedUrl;
    private Func<Task>? _unrecorded;

    /// <summary>Whether the receiver has asked for a pause that is not over.</summary>
    public bool IsPaused(NamedAction action) =>
        _pause.IsRunning && _pausedUrl?.AbsoluteUri == (action.Action as IWebhook)?.Url.AbsoluteUri;

    /// <summary>False for a shared queue while all its recipients have older notices to get first.</summary>
    public bool HasAudience(QueueKey queue, NamedAction action) => Audience(queue, action) is not [];

    public Task<DeliveryFailure?> SendAsync(
        QueueKey queue, NamedAction action, IEnumerable<QueuedNotice> notices, CancellationToken abort) =>
        SendAsync(action, [.. notices.Select(queued => queued.Notice)], Audience(queue, action), abort);

    /// <param name="recipients">Null for all.</param>
    public async Task<DeliveryFailure?> SendAsync(
        NamedAction action, IReadOnlyList<Notice> notices, IReadOnlyList<string>? recipients, CancellationToken abort)
    {
        var failure = await runner.RunAsync(action, notices, abort, recipients);
        if (failure?.RetryAfter > TimeSpan.Zero)
        {
            _pause.Start(failure.RetryAfter);
            _pausedUrl = (action.Action as IWebhook)?.Url;
        }

        return failure;
    }

    /// <summary>Takes sent notices off their queue. Recipients who were left out or refused get them in their own.</summary>
    public Task SettleAsync(QueueKey queue, NamedAction action, IReadOnlyList<QueuedNotice> notices, DeliveryFailure? failure)
    {
        Dictionary<string, string?> refused = [];
        foreach (var (recipient, cause) in failure?.Missed?.ToList() ?? [])
        {
            logger.LogWarning(4005, "Action {Action} keeps its notices for {Recipient}: {Cause}", action.Name, recipient, cause);
            refused[recipient] = cause;
            onRefused(recipient);
        }

        _unrecorded = () =>
        {
            var behind = queue.IsShared && action.Action is MailAction ? outbox.Behind(action.Name) : [];
            var owed = refused.Keys.Union(behind).ToDictionary(recipient => recipient, refused.GetValueOrDefault);
            return outbox.RecordDeliveryAsync(action.Name, notices, owed);
        };
        return RecordAsync();
    }

    /// <summary>Records a delivery that the database could not take before. Until it has, sending more would repeat it.</summary>
    public async Task RecordAsync()
    {
        if (_unrecorded is not null)
        {
            await _unrecorded();
            _unrecorded = null;
        }
    }

    private List<string>? Audience(QueueKey queue, NamedAction action) => action.Action switch
    {
        MailAction mail when queue.IsShared => [.. mail.Addresses.Except(outbox.Behind(action.Name), MailAction.SameAddress)],
        MailAction => [queue.Recipient],
        _ => null,
    };
}
