namespace Argus.Head.Platform.Clock;

/// <summary>A point on the Head's monotonic clock. Both spans count from the Head's start.</summary>
/// <param name="Running">Negative for a point before the start.</param>
/// <param name="Listening">Leaves out the times in which the Head was stalled or could not store.</param>
internal readonly record struct Elapsed(TimeSpan Running, TimeSpan Listening);

/// <summary>
/// The present. The wall clock gives dates; intervals are measured with <see cref="Elapsed"/>, which never steps.
/// </summary>
internal readonly record struct Moment(DateTimeOffset Wall, Elapsed Elapsed)
{
    /// <summary>The listening time at which the last interruption ended; zero, the start, if there has been none.</summary>
    public TimeSpan Resumed { get; init; }

    /// <summary>The sum of the wall clock's steps since the start.</summary>
    public TimeSpan Steps { get; init; }

    /// <summary>When the Head started, as the wall clock now has it.</summary>
    public DateTimeOffset Started => Wall - Elapsed.Running;

    public TimeSpan Since(Elapsed earlier) => Elapsed.Running - earlier.Running;

    /// <summary>The date that the wall clock, as it now stands, gives an earlier point.</summary>
    public DateTimeOffset WallAt(Elapsed earlier) => Wall - Since(earlier);
}
