using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Intake;

/// <summary>
/// Corrects the times from an exporter with a wrong clock. Its flows would otherwise be outside every query, never expire,
/// or need a partition each. Times are Unix milliseconds.
/// </summary>
/// <param name="packed">When the Eye packed the batch, by its own clock.</param>
/// <param name="counted">Differs from <paramref name="wall"/> after a jump of the Head's clock. Either may be right.</param>
internal sealed class TimestampGuard(long packed, long wall, long counted)
{
    private const long Day = 86_400_000;
    private const long Longest = 31 * Day;
    private const long MostAhead = 5 * 60_000;
    private const long Year2025 = 1_735_689_600_000;
    private const long Year2100 = 4_102_444_800_000;

    // A clock that shows a time before this program was written has not been set.
    private readonly long _now = (wall, counted, packed) switch
    {
        ( >= Year2025, _, _) => wall,
        (_, >= Year2025, _) => counted,
        (_, _, >= Year2025 and < Year2100) => packed,
        _ => wall,
    };

    public int Moved { get; private set; }

    /// <summary>Gives a flow with an impossible end the time of its collection, and cuts its duration to a month.</summary>
    public void Mend(ref FlowRecord flow)
    {
        var duration = flow.Start > flow.End ? 0 : (long)Math.Min((ulong)(flow.End - flow.Start), Longest);
        if (!IsRecent(flow.End) && !WaitedLong(flow.End))
        {
            flow.End = IsRecent(packed) ? packed : _now;
            Moved++;
        }

        flow.Start = flow.End - duration;
    }

    private static bool IsRecentAt(long now, long time) => time >= now - Longest && time <= now + MostAhead;

    private bool IsRecent(long time) => IsRecentAt(_now, time) || (counted >= Year2025 && IsRecentAt(counted, time));

    // Where the Eye's clock and the exporter's agree on an old date, the batch lay in a spool.
    private bool WaitedLong(long end) => packed >= Year2025 && packed < _now - Day && end >= packed - Day && end <= packed + Day;
}
