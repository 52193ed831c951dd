namespace Argus.Head.Tests;

/// <summary>
/// Fires once for all the periods that a leap of time passes over, as a real timer does. FakeTimeProvider's own would fire
/// 600,000 times for a week of seconds.
/// </summary>
internal sealed class CoalescingTimer : ITimer
{
    private readonly Lock _lock = new();
    private readonly TimeProvider _time;
    private readonly ITimer _once;
    private DateTimeOffset _due;
    private TimeSpan _period;

    public CoalescingTimer(TimeProvider time, TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        _time = time;
        _once = time.CreateTimer(
            _ =>
            {
                ArmAgain();
                callback(state);
            },
            null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        Change(dueTime, period);
    }

    public bool Change(TimeSpan dueTime, TimeSpan period)
    {
        lock (_lock)
        {
            (_due, _period) = (_time.GetUtcNow() + dueTime, period);
        }

        return _once.Change(dueTime, Timeout.InfiniteTimeSpan);
    }

    public void Dispose() => _once.Dispose();

    public ValueTask DisposeAsync() => _once.DisposeAsync();

    private void ArmAgain()
    {
        TimeSpan next;
        lock (_lock)
        {
            if (_period <= TimeSpan.Zero)
            {
                return;
            }

            next = _period - TimeSpan.FromTicks((_time.GetUtcNow() - _due).Ticks % _period.Ticks);
        }

        // The fake timer counts in whole milliseconds, and would fire at once for less.
        _once.Change(TimeSpan.FromMilliseconds(Math.Ceiling(next.TotalMilliseconds)), Timeout.InfiniteTimeSpan);
    }
}
