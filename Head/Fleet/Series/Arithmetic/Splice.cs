namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>Makes one series of two. The one with the later sample goes on; where both know a row, the target wins.</summary>
internal static class Splice
{
    /// <summary>Gives the joint state, and leaves the joint rows in <paramref name="targetRows"/>.</summary>
    public static RoundRobin Join(RoundRobin source, IRows sourceRows, RoundRobin? target, IRows targetRows)
    {
        var joint = target is null ? source
            : target.Last.Time >= source.Last.Time ? Continue(target, targetRows, source, sourceRows)
            : Continue(source, sourceRows, target, targetRows);
        foreach (var ring in source.Rings)
        {
            var first = Math.Max(ring.HeldFrom(source.RetentionTime) / ring.RowLength, joint.FirstHeldRow(ring.Resolution));
            var last = Math.Min(ring.Until, source.End) / ring.RowLength;
            for (var index = first; index <= last; index = sourceRows.SkipUnknown(ring.Resolution, index + 1))
            {
                if (sourceRows[ring.Resolution, index] is { IsKnown: true } row && !targetRows[ring.Resolution, index].IsKnown)
                {
                    targetRows[ring.Resolution, index] = row;
                }
            }
        }

        return joint;
    }

    /// <summary>Replaces the rows that an earlier copy of a history left unfinished with those of a later copy.</summary>
    public static void Finish(RoundRobin earlier, IRows rows, IRows laterRows)
    {
        foreach (var ring in earlier.Rings.Where(ring => ring.IsLive))
        {
            var index = earlier.Last.Time / ring.RowLength;
            if (laterRows[ring.Resolution, index] is { IsKnown: true } row)
            {
                rows[ring.Resolution, index] = row;
            }
        }
    }

    /// <summary>The index of the oldest row that is still held at a resolution; past all rows if no archive has it.</summary>
    public static long FirstHeldRow(this RoundRobin series, int resolution) => series.Rings
        .Where(ring => ring.Resolution == resolution)
        .Min(ring => (long?)(ring.HeldFrom(series.RetentionTime) / ring.RowLength)) ?? long.MaxValue;

    // An archive that only the earlier series had is kept as a retired one, as after a change of the configuration.
    private static RoundRobin Continue(RoundRobin later, IRows laterRows, RoundRobin earlier, IRows earlierRows)
    {
        earlier.CloseEarly(howeverLittleIsKnown: false, earlierRows);
        var isAlike = later.Rings.Select(Shape).SequenceEqual(earlier.Rings.Select(Shape));
        var kept = isAlike ? later.Rings : [.. later.Rings.Select(ring => FromFirstKnownRow(ring, later, laterRows))];
        var retired =
            from ring in earlier.Rings
            let takenOver = kept.Where(other => other.Resolution == ring.Resolution).Min(other => (long?)other.From) ?? Ring.Live
            select new Ring(ring.Archive, ring.From, Math.Min(Math.Min(ring.Until, earlier.End), takenOver));
        var joint = new RoundRobin(
            later.Last, later.Step, later.StepSince, later.OpenStep,
            [.. kept.Concat(retired).OrderBy(ring => (ring.Resolution, ring.Until))],
            Math.Max(later.End, earlier.End));
        joint.DropEmptyRings();
        return joint;
    }

    private static (int Resolution, long From, long Until) Shape(Ring ring) => (ring.Resolution, ring.From, ring.Until);

    // Readers look no further than an archive that claims a time, so it must not claim what only the other series has.
    private static Ring FromFirstKnownRow(Ring ring, RoundRobin series, IRows rows)
    {
        var index = ring.HeldFrom(series.RetentionTime) / ring.RowLength;
        var last = Math.Min(ring.Until, series.Last.Time) / ring.RowLength;
        while (index < last && !rows[ring.Resolution, index].IsKnown)
        {
            index = Math.Min(rows.SkipUnknown(ring.Resolution, index + 1), last);
        }

        return new(ring.Archive, Math.Max(ring.From, index * ring.RowLength), ring.Until, ring.Open);
    }
}
