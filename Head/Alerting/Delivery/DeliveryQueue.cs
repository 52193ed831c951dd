using Argus.Head.Alerting.Actions;

namespace Argus.Head.Alerting.Delivery;

/// <summary>
/// Delivers one queue's notices in order, singly or in groups. No answer can tell a bad notice from a refused account, so a
/// notice is dropped only if it fails just before and just after another has gone through.
/// </summary>
internal sealed class DeliveryQueue(QueueKey key, Outbox outbox, NoticeDispatch dispatch, TimeProvider time, ILogger logger)
{
    private const int MaxGroup = 10_000;
    private const int RejectionsBeforeDoubt = 3;
    private const int FailuresBeforeDoubt = 6;

    // A receiver that fails at random also lets one through now and then.
    private const int OvertakesWithoutRejection = 3;

    private static readonly int[] RetrySeconds = [2, 5, 10, 20, 30, 60];
    private static readonly TimeSpan ShortestPauseInDoubt = TimeSpan.FromSeconds(10);

    private readonly GroupTimer _groupTimer = new(time);
    private readonly DeliveryTimer _retry = new(time);
    private readonly DeliveryTimer _retryForNewcomer = new(time);
    private int _groupLimit = MaxGroup;
    private long? _newestInDoubt;
    private (long Id, int Times) _overtaken;

    public void RetryNow() => _retry.Stop();

    public void RetrySoon() => _retry.Start(TimeSpan.FromSeconds(RetrySeconds[0]));

    /// <summary>Tries the oldest notices if they are due. True if there may be more to do at once.</summary>
    public async Task<bool> DeliverNextAsync(NamedAction action, CancellationToken abort)
    {
        // A new notice need not wait for the retry of one that may itself be the cause of the failures.
        if (_retry.IsRunning && !(_newestInDoubt is { } newest && !_retryForNewcomer.IsRunning && outbox.Newest(key) > newest))
        {
            return false;
        }

        var grouping = action.Action as IGroupAction;
        if (await outbox.NextAsync(key, 1) is not [var first]
            || (grouping?.GroupWait is { } wait && !_groupTimer.IsDue(first, wait))
            || !dispatch.HasAudience(key, action))
        {
            return false;
        }

        var batch = grouping is null ? [first] : await outbox.NextAsync(key, _groupLimit);
        if (batch.Count == 0)
        {
            return false;
        }

        _retry.Stop();
        _newestInDoubt = null;
        if (await DeliverAsync(action, batch, abort) is not { } failure)
        {
            _groupLimit = Math.Min(_groupLimit * 2, MaxGroup);
            return true;
        }

        var isInDoubt = failure.Location != FaultLocation.Receiver
            && first.Failures + 1 >= (failure.Location == FaultLocation.Message ? RejectionsBeforeDoubt : FailuresBeforeDoubt);
        if (batch.Count > 1 && (failure.Location == FaultLocation.Message || isInDoubt))
        {
            // Too big, or one notice spoils it: smaller groups find out which.
            _groupLimit = first.Failures > 0 ? 1 : batch.Count / 2;
            return true;
        }

        _groupLimit = MaxGroup;
        await PostponeAsync(first, failure, abort);
        return isInDoubt && await TryOthersAsync(action, first, abort);
    }

    // The oldest and the newest of those tried least, so that neither order nor a run of bad ones holds up a good one.
    private static IEnumerable<QueuedNotice> ChooseOthers(QueuedNotice first, IReadOnlyList<QueuedNotice> waiting)
    {
        var others = waiting.DistinctBy(each => each.Notice.AlertId)
            .Where(each => each.Notice.AlertId != first.Notice.AlertId).ToList();
        var fewest = others.Min(each => (int?)each.Failures);
        var least = others.FindAll(each => each.Failures == fewest);
        var sameAlert = waiting.Where(each =>
            each.Id != first.Id && each.Notice.AlertId == first.Notice.AlertId && first.Failures >= FailuresBeforeDoubt);
        return least.Take(1).Union(least.TakeLast(1)).Concat(sameAlert.Take(1));
    }

    private async Task<bool> TryOthersAsync(NamedAction action, QueuedNotice first, CancellationToken abort)
    {
        _newestInDoubt = outbox.Newest(key);
        _retryForNewcomer.Start(ShortestPauseInDoubt);
        foreach (var other in ChooseOthers(first, await outbox.NextAsync(key, MaxGroup)))
        {
            var failure = await dispatch.SendAsync(key, action, [other], abort);
            if (failure is null or { Missed: not null })
            {
                return await RetryOrDropAsync(action, first, other, failure, abort);
            }

            if (failure.Location == FaultLocation.Receiver)
            {
                break;
            }

            await outbox.RecordFailureAsync(other, failure.Cause);
        }

        return false;
    }

    // Another notice has just gone through, so this try shows whether the receiver has recovered or the first is at fault.
    private async Task<bool> RetryOrDropAsync(
        NamedAction action, QueuedNotice first, QueuedNotice other, DeliveryFailure? missed, CancellationToken abort)
    {
        // An alert's later notice stays queued until it is sure to be the last that the receiver has had.
        var isSameAlert = other.Notice.AlertId == first.Notice.AlertId;
        if (!isSameAlert)
        {
            await dispatch.SettleAsync(key, action, [other], missed);
        }

        var failure = await DeliverAsync(action, [first], abort);
        if (failure is { Location: FaultLocation.Receiver })
        {
            await PostponeAsync(first, failure, abort);
            return false;
        }

        _overtaken = (first.Id, _overtaken.Id == first.Id ? _overtaken.Times + 1 : 1);
        var isProven = isSameAlert || failure?.Location == FaultLocation.Message || _overtaken.Times >= OvertakesWithoutRejection;
        if (failure is not null && isProven)
        {
            await outbox.DropAsync(key.Action, first, failure.Cause);
            await (isSameAlert ? dispatch.SettleAsync(key, action, [other], missed) : Task.CompletedTask);
        }

        _retry.Stop();
        return true;
    }

    private async Task<DeliveryFailure?> DeliverAsync(
        NamedAction action, IReadOnlyList<QueuedNotice> notices, CancellationToken abort)
    {
        var failure = await dispatch.SendAsync(key, action, notices, abort);
        if (failure is { Missed: null })
        {
            return failure;
        }

        if (action.Action is IGroupAction { GroupWait: not null })
        {
            _groupTimer.Sent(notices.Count);
        }

        await dispatch.SettleAsync(key, action, notices, failure);
        return null;
    }

    private async Task PostponeAsync(QueuedNotice first, DeliveryFailure failure, CancellationToken abort)
    {
        // The Head's own stop is no fault of the action.
        if (abort.IsCancellationRequested)
        {
            return;
        }

        var seconds = RetrySeconds[Math.Min(first.Failures, RetrySeconds.Length - 1)];
        _retry.Start(TimeSpan.FromSeconds(seconds));
        logger.LogWarning(
            4003, "Action {Action} failed, and will be tried again in {Seconds} s: {Cause}",
            key.Action, Math.Max(seconds, (int)failure.RetryAfter.TotalSeconds), failure.Cause);
        await outbox.RecordFailureAsync(first, failure.Cause);
    }
}
