using System.Collections.Immutable;

namespace Argus.Head.Fleet.Availability;

/// <summary>A period in which the Head could take reports and its clock did not step, in milliseconds since its start.</summary>
/// <param name="Offset">What turns these into Unix milliseconds.</param>
internal readonly record struct Run(long From, long Until, long Offset)
{
    public Period Time => new(From + Offset, Until + Offset);

    public static long Milliseconds(TimeSpan span) => span.Ticks / TimeSpan.TicksPerMillisecond;
}

/// <summary>When the Head has watched its hosts. It turns times on the monotonic clock into dates.</summary>
/// <param name="Earlier">The runs before this start.</param>
/// <param name="LastStop">Where the last of those ended. One that is dated later came before the clock went back.</param>
/// <param name="Started">In Unix milliseconds, as the clock was then.</param>
/// <param name="Closed">The runs since this start, but for the present one.</param>
internal sealed record RunLog(
    IReadOnlyList<Period> Earlier, long LastStop, long Started, ImmutableList<Run> Closed, Run Present, Moment Now)
{
    /// <summary>A clock that shows a time before this, when Argus was not yet written, has not been set.</summary>
    public const long Year2025 = 1_735_689_600_000;

    // A clock that is set right by hand is not set to the second.
    private const long SameTime = 60_000;

    public IEnumerable<Run> Runs => Closed.Append(Present);

    public static RunLog Begin(IReadOnlyList<Period> earlier, DateTimeOffset? lastStop, Moment now)
    {
        var started = OffsetAt(now);
        var start = new Moment(now.Started, default) { Steps = now.Steps };
        return new RunLog(earlier, lastStop?.ToUnixTimeMilliseconds() ?? started, started, [], new(0, 0, started), start)
            .After(now);
    }

    /// <summary>A clock step is assumed to have come right after the previous reading.</summary>
    public RunLog After(Moment now)
    {
        var running = Run.Milliseconds(now.Elapsed.Running);
        var offset = now.Steps == Now.Steps ? Present.Offset : OffsetAt(now);
        var wasAway = now.Since(Now.Elapsed) != now.Elapsed.Listening - Now.Elapsed.Listening;
        if (!wasAway && offset == Present.Offset)
        {
            return this with { Present = Present with { Until = running }, Now = now };
        }

        var untilAway = wasAway ? Run.Milliseconds(now.Resumed - Now.Elapsed.Listening) : 0;
        var ended = Present with { Until = Present.Until + untilAway };
        var from = wasAway ? running - Run.Milliseconds(now.Elapsed.Listening - now.Resumed) : Present.Until;
        var closed = ended.Until > ended.From ? Closed.Add(ended) : Closed;
        return this with { Closed = closed, Present = new(from, running, offset), Now = now };
    }

    /// <summary>The runs that now lie in the future, because the clock jumped ahead and has come back to where it was.</summary>
    public List<Run> Misdated()
    {
        var last = Closed.FindLastIndex(run => Math.Abs(run.Offset - Present.Offset) < SameTime);
        return last < 0 ? [] : [.. Closed.Skip(last + 1).Where(run => run.Time.Began > Present.Time.Ended)];
    }

    public RunLog Redate(List<Run> misdated) =>
        this with { Closed = Closed.ConvertAll(run => misdated.Contains(run) ? run with { Offset = Present.Offset } : run) };

    /// <summary>For a point in the present run.</summary>
    public long DateOf(Elapsed point) => Run.Milliseconds(point.Running) + Present.Offset;

    /// <summary>In order and without overlaps, which a clock that goes back makes.</summary>
    public List<Period> All() =>
        CheckInterval.Flatten(
            Earlier.Concat(Runs.Select(run => run.Time)).Select(time => new CheckInterval(time, IsUp: true, Results: 0)))
            .ConvertAll(interval => interval.Time);

    /// <summary>The parts of the runs between a report and a later point, and whether each begins with the report.</summary>
    /// <param name="date">The report's arrival, which counts only if that was before this start.</param>
    public IEnumerable<(Period Time, bool FollowsReport)> Between(Elapsed report, DateTimeOffset date, Elapsed end)
    {
        var (from, until) = (Run.Milliseconds(report.Running), Run.Milliseconds(end.Running));
        var beforeStart = new Period(date.ToUnixTimeMilliseconds(), Math.Min(LastStop, Started));
        return (from > 0 || beforeStart.Began < Year2025 ? [] : Earlier)
            .Select(run => (Time: run.Within(beforeStart), run.Began <= beforeStart.Began))
            .Concat(Runs.Select(run => (Time: run.Time.Within(new(from + run.Offset, until + run.Offset)), run.From <= from)))
            .Where(part => part.Time.Length > 0);
    }

    private static long OffsetAt(Moment now) => now.Wall.ToUnixTimeMilliseconds() - Run.Milliseconds(now.Elapsed.Running);
}
