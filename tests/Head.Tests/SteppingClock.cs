namespace Argus.Head.Tests;

/// <summary>A wall clock that can be set, as by NTP or by hand, while timers and the monotonic clock go on unmoved.</summary>
internal sealed class SteppingClock(TimeProvider steady) : TimeProvider
{
    private long _stepTicks;

    public override long TimestampFrequency => steady.TimestampFrequency;

    public override TimeZoneInfo LocalTimeZone => steady.LocalTimeZone;

    public void Step(TimeSpan step) => Interlocked.Add(ref _stepTicks, step.Ticks);

    public override DateTimeOffset GetUtcNow() => steady.GetUtcNow().AddTicks(Interlocked.Read(ref _stepTicks));

    public override long GetTimestamp() => steady.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        steady.CreateTimer(callback, state, dueTime, period);
}
