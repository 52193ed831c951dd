namespace Argus.Head.Platform.Clock;

/// <summary>A great difference between the wall clock and the time that the Head has counted.</summary>
/// <param name="Seconds">How far the wall clock is ahead; negative if it is behind.</param>
/// <param name="AcceptedInSeconds">How much longer the Head must run with the new time before it takes it as right.</param>
internal sealed record ClockJump(long Seconds, long AcceptedInSeconds)
{
    public string Description => Seconds > 0
        ? $"The Head's clock has jumped forward by {Rounded(Seconds)}, or its machine was off for that long. "
            + "What was stored is kept as if that time had not passed, "
            + $"until the clock is set back or has run on for {Rounded(AcceptedInSeconds)}."
        : $"The Head's clock has jumped back by {Rounded(-Seconds)}. New samples are stored at the new time, "
            + $"and replace any that are there. It is taken as right once it has run on for {Rounded(AcceptedInSeconds)}.";

    private static string Rounded(long seconds)
    {
        var (unit, name) = seconds switch { >= 2 * 86400 => (86400, "day"), >= 3570 => (3600, "hour"), _ => (60, "minute") };
        return Math.Max((seconds + unit / 2) / unit, 1).Counted(name);
    }
}
