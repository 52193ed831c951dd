using Argus.Head.Actions;
using Argus.Head.Triggers;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Alerts;

/// <summary>Delivers one action's notices in order, singly or in groups. A failure holds up only this lane.</summary>
internal sealed class DeliveryLane(Outbox outbox, ActionRunner runner, ActionStatuses statuses, AlertStore alerts, TimeProvider time, ILogger logger)
{
    private const int TriesWhenRefused = 3;
    private const int MaxGroup = 10_000;

    private static readonly int[] RetrySeconds = [2, 5, 10, 20, 30, 60];

    private readonly GroupPace _pace = new();
    private NamedAction? _action;
    private DateTimeOffset _retryAt;
    private DateTimeOffset _refreshAt;
    private QueuedNotice? _finished;
    private int _groupLimit = MaxGroup;
    private int _refusals;

    /// <summary>Tries the action's oldest notices if they are due. True if there may be more to do at once.</summary>
    public async Task<bool> DeliverNextAsync(NamedAction action, CancellationToken abort)
    {
        if (!ReferenceEquals(action, _action))
        {
            // A reload may have mended it.
            (_action, _retryAt, _refreshAt) = (action, default, default);
        }

        if (IsAhead(_retryAt))
        {
            return false;
        }

        try
        {
            // If the database could not take their removal, they must not be sent again meanwhile.
            var more = _finished is not null || await TryAsync(action, abort);
            if (_finished is not null)
            {
                await outbox.RemoveThroughAsync(action.Name, _finished);
                _finished = null;
            }

            return more;
        }
        catch (SqliteException error)
        {
            logger.LogError("The outbox of action {Action} cannot be used: {Cause}", action.Name, error.Message);
            _retryAt = time.GetUtcNow().AddSeconds(RetrySeconds[^1]);
            return false;
        }
    }

    // No wait is this long, unless the clock was set back.
    private bool IsAhead(DateTimeOffset moment) => (moment - time.GetUtcNow()).TotalMinutes is > 0 and < 2;

    private async Task<bool> TryAsync(NamedAction action, CancellationToken abort)
    {
        var grouping = action.Action as IGroupAction;
        if (outbox.Next(action.Name, 1) is not [var first])
        {
            await RefreshAsync(action, grouping?.RefreshEvery, abort);
            return false;
        }

        if (grouping?.GroupWait is { } wait && !_pace.IsDue(first.Queued, wait, time.GetUtcNow()))
        {
            return false;
        }

        var batch = grouping is null ? [first] : outbox.Next(action.Name, _groupLimit);
        if (batch.Count == 0)
        {
            return false;
        }

        var failure = await runner.RunAsync(action, [.. batch.Select(queued => queued.Notice)], abort);
        if (failure is null)
        {
            statuses.Delivered(action.Name);
            _groupLimit = Math.Min(_groupLimit * 2, MaxGroup);
            if (grouping?.GroupWait is not null)
            {
                _pace.Sent(batch.Count, time.GetUtcNow());
            }
        }
        else if (failure.IsRefusal && batch.Count > 1)
        {
            // Too big, or one notice spoils it: smaller groups find out which, and lose no other.
            _groupLimit = batch.Count / 2;
            return true;
        }
        else if (failure.IsRefusal && ++_refusals >= TriesWhenRefused)
        {
            logger.LogError("Action {Action} gave up on '{Notice}': {Cause}", action.Name, first.Notice.Headline(), failure.Cause);
            statuses.Dropped(action.Name, first.Notice, failure.Cause);
        }
        else
        {
            var seconds = RetrySeconds[Math.Min(first.Failures, RetrySeconds.Length - 1)];
            _retryAt = time.GetUtcNow().AddSeconds(seconds);
            logger.LogWarning("Action {Action} failed, and will be tried again in {Seconds} s: {Cause}", action.Name, seconds, failure.Cause);
            await outbox.RecordFailureAsync(first, failure.Cause);
            return false;
        }

        (_finished, _refusals) = (batch[^1], 0);
        return true;
    }

    // Only while the outbox is empty, so that it cannot overtake a clear.
    private async Task RefreshAsync(NamedAction action, TimeSpan? every, CancellationToken abort)
    {
        if (every is null || IsAhead(_refreshAt))
        {
            return;
        }

        _refreshAt = time.GetUtcNow() + every.Value;
        List<Notice> firing = [.. alerts.Active().Where(alert => alert.Told.Items.Contains(action.Name)).Select(alert => alert.ToNotice(NoticeKind.Raised))];
        var failure = firing.Count > 0 ? await runner.RunAsync(action, firing, abort) : null;
        statuses.Refreshed(action.Name, failure?.Cause);
        if (failure is not null)
        {
            logger.LogWarning("Action {Action} could not repeat the alerts that are firing: {Cause}", action.Name, failure.Cause);
        }
    }
}
