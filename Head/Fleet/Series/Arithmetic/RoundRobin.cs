using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>Turns the readings of one series into steps, and its steps into rows. Times are Unix milliseconds.</summary>
internal sealed class RoundRobin(Reading last, int step, long stepSince, Tally openStep, List<Ring> rings, long reached = 0)
{
    private Reading _last = last;
    private Tally _openStep = openStep;
    private long _reached = reached;
    private long _lastBoundary;
    private ArchivePlan? _plan;

    public Reading Last => _last;

    /// <summary>Where the rows end. That is after the last sample if the Head's clock has gone back.</summary>
    public long End => Math.Max(_reached, _last.Time);

    /// <summary>The time from which each ring reaches back: the last sample's, unless the Head's clock jumped ahead.</summary>
    public long RetentionTime => _last.Stamp.RetentionTime;

    /// <summary>Seconds.</summary>
    public int Step { get; private set; } = step;

    /// <summary>When the step last changed, which cuts one step short; 0 if it never has.</summary>
    public long StepSince { get; private set; } = stepSince;

    public Tally OpenStep => _openStep;

    /// <summary>The configured archives, and those that are no longer configured but still hold rows.</summary>
    public IReadOnlyList<Ring> Rings => rings;

    /// <summary>The archives whose rows are worked out. The open rows of the others are wrong afterwards.</summary>
    public Resolutions Wanted { get; set; } = Resolutions.All;

    private long StepLength => Step * 1000L;

    public static RoundRobin Start(in Reading first, ArchivePlan plan, IRows rows, Resolutions wanted)
    {
        var series = new RoundRobin(first, plan.Step, 0, default, [.. plan.Archives.Select(archive => new Ring(archive, 0))])
        {
            Wanted = wanted,
            _plan = plan,
        };
        series.Hold(Math.Max(first.Time - series.StepLength, 0), first.Time, first.FirstRate, rows);
        return series;
    }

    /// <param name="plan">The one in force when the reading arrived.</param>
    public void Add(in Reading reading, ArchivePlan plan, IRows rows)
    {
        if (reading.Time <= _last.Time)
        {
            if (reading.Follows(_last))
            {
                Rewind(reading, rows);
            }

            return;
        }

        if (!ReferenceEquals(plan, _plan))
        {
            Adopt(plan, rows);
        }

        // After a rewind a gap may pass over stored rows, which still belong in the coarser ones.
        var passesRows = _last.Time < _reached && reading.Time - _last.Time > reading.Stamp.Heartbeat;
        if (passesRows)
        {
            Refill(_last.Time, reading.Time, rows);
        }

        Hold(_last.Time, reading.Time, reading.RateSince(_last), rows);
        if (passesRows)
        {
            Refill(reading.Time, reading.Time, rows);
        }

        _last = reading;
    }

    /// <summary>Writes the unfinished rows, and empties them. A reader must add and save nothing afterwards.</summary>
    public void CloseEarly(bool howeverLittleIsKnown, IRows rows)
    {
        var (start, end) = StepAround(_last.Time);
        var value = TakeStep(howeverLittleIsKnown ? 0 : end - start);
        foreach (var ring in rings.Where(ring => ring.IsLive && Wanted.Contains(ring.Resolution)))
        {
            ring.CloseEarly(start, end, value, howeverLittleIsKnown, rows);
        }
    }

    /// <summary>
    /// Takes from a plan only the archives that it keeps for longer, which can lose no row, and gives the plan that results.
    /// </summary>
    public ArchivePlan Lengthen(ArchivePlan plan)
    {
        var live = rings.FindAll(ring => ring.IsLive);
        foreach (var ring in live)
        {
            var longer = plan.Archives.Where(each => each.Resolution == ring.Resolution && each.Rows > ring.Archive.Rows);
            ring.Resize(longer.FirstOrDefault(ring.Archive), RetentionTime);
        }

        return new(Step, live.ConvertAll(ring => ring.Archive));
    }

    public void DropEmptyRings() => rings.RemoveAll(ring => ring.HeldFrom(RetentionTime) >= ring.Until);

    // It goes on as from a first sample. No row is deleted, since nobody knows whether the old time or the new one is right.
    private void Rewind(in Reading reading, IRows rows)
    {
        CloseEarly(howeverLittleIsKnown: false, rows);
        var from = Math.Max(reading.Time - StepLength, 0);
        (_reached, StepSince) = (End, StepSince > from ? 0 : StepSince);
        Refill(from, from, rows);
        foreach (var ring in rings)
        {
            ring.Rewind(from, retiredBy: Math.Max(reading.Time, RetentionTime));
        }

        Hold(from, reading.Time, reading.FirstRate, rows);
        _last = reading;
    }

    private void Refill(long time, long until, IRows rows)
    {
        var live = rings.FindAll(ring => ring.IsLive);
        foreach (var (index, ring) in live.Index())
        {
            ring.Refill(time, StepAround(until).Start, live.Take(index), RetentionTime, rows);
        }
    }

    private void Hold(long from, long to, double rate, IRows rows)
    {
        // Most samples begin in the step where the last one ended, and are spared a division.
        var (start, end) = from >= _lastBoundary && from - _lastBoundary < StepLength
            ? (Math.Max(_lastBoundary, StepSince), _lastBoundary + StepLength)
            : StepAround(from);
        _openStep.Add(Row.Of(rate), Math.Min(to, end) - from);
        if (to < end)
        {
            return;
        }

        Pass(start, end, TakeStep(end - start), rows);
        var lastBoundary = _lastBoundary = to - end < StepLength ? end : to / StepLength * StepLength;
        if (lastBoundary > end)
        {
            var stored = Decimals.KeepOrRound(rate);
            Pass(end, lastBoundary, new(rate, stored, stored), rows);
        }

        _openStep.Add(Row.Of(rate), to - lastBoundary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Start, long End) StepAround(long time)
    {
        var start = time / StepLength * StepLength;
        return (Math.Max(start, StepSince), start + StepLength);
    }

    // The average stays unrounded, so that coarser rows are rounded only once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row TakeStep(long length)
    {
        var (mean, isConstant) = (_openStep.Fills(length) ? _openStep.Mean : double.NaN, _openStep.Min == _openStep.Max);
        _openStep = default;
        var stored = isConstant ? Decimals.KeepOrRound(mean) : Decimals.Round(mean, Decimals.StoredDigits);
        return new(mean, stored, stored);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pass(long start, long end, in Row steps, IRows rows)
    {
        foreach (var ring in CollectionsMarshal.AsSpan(rings))
        {
            if (Wanted.Contains(ring.Resolution) && ring.IsLive)
            {
                ring.Add(start, end, steps, rows);
            }
        }
    }

    // No row is converted. An archive that leaves the plan stops growing, and readers piece the archives together.
    private void Adopt(ArchivePlan plan, IRows rows)
    {
        _plan = plan;
        var (time, _) = StepAround(_last.Time);
        if (plan.Step != Step)
        {
            Pass(time, _last.Time, TakeStep(_last.Time - time), rows);
            (Step, StepSince, time, _lastBoundary) = (plan.Step, _last.Time, _last.Time, 0);
        }

        if (!rings.Where(ring => ring.IsLive).Select(ring => ring.Archive).SequenceEqual(plan.Archives))
        {
            ReplaceArchives(plan.Archives, time, rows);
        }
    }

    private void ReplaceArchives(IReadOnlyList<Archive> archives, long time, IRows rows)
    {
        foreach (var ring in rings)
        {
            var successor = archives.FirstOrDefault(archive => archive.Resolution >= ring.Resolution, archives[^1]);
            if (successor.Resolution == ring.Resolution)
            {
                ring.Resize(successor, RetentionTime);
            }
            else if (ring.IsLive)
            {
                ring.Retire(time, rows);
                ring.Resize(Archive.Keeping(ring.Resolution, Math.Max(ring.Archive.Keep, successor.Keep)), RetentionTime);
            }
        }

        var live = rings.Where(ring => ring.IsLive).Select(ring => ring.Archive).ToList();
        rings.AddRange(archives.Except(live).Select(archive => new Ring(archive, time)));
        rings.Sort((one, other) => (one.Resolution, one.Until).CompareTo((other.Resolution, other.Until)));
        DropEmptyRings();
    }
}
