namespace Argus.Head.Alerting.Delivery;

/// <summary>
/// Says when a grouped message is due: soon after its first notice, but less often once a storm has been announced.
/// </summary>
internal sealed class GroupTimer(TimeProvider time)
{
    private const int StormMessages = 3;
    private const int StormNotices = 20;

    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan StormPause = TimeSpan.FromSeconds(30);

    private readonly List<(long Timestamp, int Notices)> _recent = [];
    private (long Id, long Timestamp, TimeSpan Age)? _seen;

    public bool IsDue(QueuedNotice first, TimeSpan wait)
    {
        // The wall clock is asked only once for each notice. One from the future has waited enough.
        if (_seen is not { } seen || seen.Id != first.Id)
        {
            // In this order, so that a stall between the two readings cannot lengthen the wait.
            var (timestamp, age) = (time.GetTimestamp(), time.GetUtcNow() - first.Queued);
            _seen = seen = (first.Id, timestamp, age < TimeSpan.Zero ? wait : age);
        }

        _recent.RemoveAll(sent => time.GetElapsedTime(sent.Timestamp) > Memory);
        var isStorm = _recent.Count >= StormMessages && _recent.Sum(sent => sent.Notices) >= StormNotices;
        return seen.Age + time.GetElapsedTime(seen.Timestamp) >= wait
            && !(isStorm && time.GetElapsedTime(_recent[^1].Timestamp) < StormPause);
    }

    public void Sent(int notices) => _recent.Add((time.GetTimestamp(), notices));
}
