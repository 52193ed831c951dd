namespace Argus.Head.Tests;

/// <summary>A wall clock that can be set, as by NTP or by hand, while timers and the monotonic clock go on unmoved.</summary>
internal sealed class SteppingClock(TimeProvider steady) : TimeProvider
{
    private long _stepTicks;
    private long _spent;

    /// <summary>Makes work look slow. No timer fires for it, since timers that read the clock would then never rest.</summary>
    public TimeSpan CostOfTimestamp { get; set; }

    public override long TimestampFrequency => steady.TimestampFrequency;

    public override TimeZoneInfo LocalTimeZone => steady.LocalTimeZone;

    public void Step(TimeSpan step) => Interlocked.Add(ref _stepTicks, step.Ticks);

    public override DateTimeOffset GetUtcNow() => steady.GetUtcNow().AddTicks(Interlocked.Read(ref _stepTicks));

    public override long GetTimestamp() =>
        steady.GetTimestamp() + Interlocked.Add(ref _spent, (long)(CostOfTimestamp.TotalSeconds * TimestampFrequency));

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        new CoalescingTimer(steady, callback, state, dueTime, period);
}
