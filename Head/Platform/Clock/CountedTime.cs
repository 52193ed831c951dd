namespace Argus.Head.Platform.Clock;

/// <summary>
/// The time as the Head has counted it, which follows the wall clock through small steps but not through great ones.
/// </summary>
/// <param name="Jump">How far the wall clock has been ahead, at the least, for all of <paramref name="Lasted"/>.</param>
internal readonly record struct CountedTime(DateTimeOffset Now, TimeSpan Jump = default, TimeSpan Lasted = default)
{
    public static readonly TimeSpan GreatJump = TimeSpan.FromMinutes(30);

    public static readonly TimeSpan LongestHold = TimeSpan.FromDays(7);

    /// <summary>How long a jump must last to be believed.</summary>
    public static TimeSpan HoldFor(TimeSpan jump) => jump.Duration() < LongestHold ? jump.Duration() : LongestHold;

    /// <param name="elapsed">On the monotonic clock.</param>
    public CountedTime After(TimeSpan elapsed, DateTimeOffset wall)
    {
        var now = Now + elapsed;
        var ahead = wall - now;
        if (ahead.Duration() < GreatJump)
        {
            return new(wall);
        }

        if (Math.Sign(ahead.Ticks) != Math.Sign(Jump.Ticks))
        {
            return new(now, ahead);
        }

        // A later jump is held separately. Added to this one, a machine that is off every night would never catch up.
        var jump = ahead.Duration() < Jump.Duration() ? ahead : Jump;
        return Lasted + elapsed < HoldFor(jump)
            ? new(now, jump, Lasted + elapsed)
            : new CountedTime(now + jump).After(TimeSpan.Zero, wall);
    }
}
