namespace Argus.Head.Platform.Clock;

/// <summary>Reads the wall clock and the monotonic one together, and knows when the Head could take no reports.</summary>
internal sealed class HeadClock(TimeProvider time, Database database)
{
    private static readonly TimeSpan SmallestStep = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly long _start = time.GetTimestamp();
    private readonly DateTimeOffset _started = time.GetUtcNow();
    private Moment _last;

    /// <summary>The alerts read the clock each second, so a gap this long means that the Head was frozen or starved.</summary>
    public TimeSpan ShortestStall { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Its wall time is to the millisecond, as times are stored.</summary>
    public Moment Now => Read();

    private Moment Read()
    {
        lock (_lock)
        {
            var (wall, running) = ReadBoth();
            var gap = running - _last.Elapsed.Running;
            var wasAway = gap >= ShortestStall || database.WriteFailure is not null;
            var listening = _last.Elapsed.Listening + (wasAway ? TimeSpan.Zero : gap);
            var steps = wall - _started - running;
            return _last = new(DateTimeOffset.FromUnixTimeMilliseconds(wall.ToUnixTimeMilliseconds()), new(running, listening))
            {
                Resumed = wasAway ? listening : _last.Resumed,
                Steps = (steps - _last.Steps).Duration() >= SmallestStep ? steps : _last.Steps,
            };
        }
    }

    // A pause between the two readings would look like a step.
    private (DateTimeOffset Wall, TimeSpan Running) ReadBoth()
    {
        for (var tries = 1; ; tries++)
        {
            var (before, wall, after) = (time.GetTimestamp(), time.GetUtcNow(), time.GetTimestamp());
            if (time.GetElapsedTime(before, after) < SmallestStep / 4 || tries == 3)
            {
                return (wall, time.GetElapsedTime(_start, after));
            }
        }
    }
}
