using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>The samples of one report, packed. Each is one that its series took: newer than its last, or a rewind.</summary>
/// <param name="Values">One for each series of the layout.</param>
/// <param name="Plan">The one in force when it arrived, so that its rows do not depend on when they are worked out.</param>
internal sealed record SampleSet(ReportStamp Stamp, SampleLayout Layout, byte[] Values, ArchivePlan Plan)
{
    /// <summary>The <see cref="Clock"/> of imported history, which does not count as absent until it has been reported.</summary>
    public const long NotReported = long.MaxValue;

    /// <summary>Its position in the log.</summary>
    public long Position { get; init; }

    /// <summary>The milliseconds for which its host had been reporting.</summary>
    public long Clock { get; init; }

    public static SampleSet Of(ReportStamp stamp, IReadOnlyList<(int Number, Reading Reading)> readings, ArchivePlan plan)
    {
        var bytes = new ByteWriter();
        foreach (var (_, reading) in readings)
        {
            bytes.Value(reading.Value);
        }

        return new(
            stamp, SampleLayout.Of(readings.Select(each => (each.Number, SampleKind.Of(each.Reading)))), bytes.Take(), plan);
    }

    /// <param name="likely">Its layout and plan are used again if they are the same.</param>
    public static SampleSet Read(ref ByteReader bytes, SampleSet? likely, Interner<SampleLayout> layouts)
    {
        var (position, clock, stamp) = (bytes.Count(), bytes.Signed(), bytes.ReadStamp());
        stamp = (stamp with { Ahead = bytes.Count() }).Stored(rewinds: bytes.Byte() != 0);
        var plan = bytes.ReadPlan(likely?.Plan);
        var stored = bytes.Sized();
        var layout = likely is not null && stored.SequenceEqual(likely.Layout.Bytes)
            ? likely.Layout
            : layouts.Shared(new(stored));
        return new(stamp, layout, bytes.Sized().ToArray(), plan) { Position = position, Clock = clock };
    }

    public void Write(ByteWriter bytes)
    {
        bytes.Count(Position);
        bytes.Signed(Clock);
        bytes.Write(Stamp);
        bytes.Count(Stamp.Ahead);
        bytes.Byte(Stamp.Rewinds ? 1 : 0);
        bytes.Write(Plan);
        bytes.Sized(Layout.Bytes);
        bytes.Sized(Values);
    }

    public (int Number, Reading Reading)[] Readings()
    {
        var (readings, index) = (new (int, Reading)[Layout.Count], 0);
        var bytes = new ByteReader(Values);
        foreach (var run in Layout.Runs)
        {
            for (var number = run.First; number < run.End; number++)
            {
                readings[index++] = (number, run.Kind.With(Stamp, bytes.Value()));
            }
        }

        return readings;
    }

    /// <summary>Itself if it has none of them, and null if it has no others.</summary>
    public SampleSet? Without(Func<int, bool> isGone)
    {
        var gone = Layout.Numbers().Count(isGone);
        return gone == 0 ? this
            : gone == Layout.Count ? null
            : Of(Stamp, Array.FindAll(Readings(), each => !isGone(each.Number)), Plan)
                with
            { Position = Position, Clock = Clock };
    }
}
