namespace Argus.Head.Platform.Clock;

/// <summary>Reads the wall clock and the monotonic one together, and knows when the Head could take no reports.</summary>
internal sealed class HeadClock
{
    private static readonly TimeSpan SmallestStep = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly TimeProvider _time;
    private readonly Database _database;
    private readonly long _start;
    private readonly DateTimeOffset _started;
    private Moment _last;

    public HeadClock(TimeProvider time, Database database) =>
        (_time, _database, _start, _started) = (time, database, time.GetTimestamp(), time.GetUtcNow());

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
            var wasAway = gap >= ShortestStall || _database.WriteFailure is not null;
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
            var (before, wall, after) = (_time.GetTimestamp(), _time.GetUtcNow(), _time.GetTimestamp());
            if (_time.GetElapsedTime(before, after) < SmallestStep / 4 || tries == 3)
            {
                return (wall, _time.GetElapsedTime(_start, after));
            }
        }
    }
}
