using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>What the arithmetic of a series needs to go on from where the last fold left it.</summary>
internal static class StateFormat
{
    private const int Plain = 1;
    private const int AfterJump = 2;

    public static void Write(ByteWriter bytes, RoundRobin series)
    {
        var (stamp, beyond) = (series.Last.Stamp, series.End - series.Last.Time);
        var isPlain = stamp.Ahead == 0 && beyond == 0;
        bytes.Byte(isPlain ? Plain : AfterJump);
        bytes.Write(stamp);
        if (!isPlain)
        {
            bytes.Count(stamp.Ahead);
            bytes.Count(beyond);
        }

        bytes.Write(series.Last);
        bytes.Count(series.Step);
        bytes.Count(series.StepSince);
        Write(bytes, series.OpenStep);
        foreach (var ring in series.Rings)
        {
            bytes.Write(ring.Archive);
            bytes.Count(ring.From);
            bytes.Count(ring.IsLive ? 0 : ring.Until);
            Write(bytes, ring.Open);
        }
    }

    public static RoundRobin Read(ReadOnlySpan<byte> stored)
    {
        var bytes = new ByteReader(stored);
        var isPlain = bytes.ExpectVersion(AfterJump, "series state") == Plain;
        var stamp = isPlain ? bytes.ReadStamp() : bytes.ReadStamp() with { Ahead = bytes.Count() };
        var end = stamp.Time + (isPlain ? 0 : bytes.Count());
        var last = bytes.ReadReading(stamp);
        var (step, stepSince, openStep) = ((int)bytes.Count(), bytes.Count(), ReadTally(ref bytes));
        List<Ring> rings = [];
        while (!bytes.Rest.IsEmpty)
        {
            rings.Add(
                new(bytes.ReadArchive(), bytes.Count(), bytes.Count() is > 0 and var until ? until : Ring.Live,
                    ReadTally(ref bytes)));
        }

        return new(last, step, stepSince, openStep, rings, end);
    }

    /// <summary>For a state of version 1, which has no checksum: whether it can be worked with.</summary>
    public static bool MakesSense(RoundRobin series) =>
        series is { Step: > 0, Rings.Count: > 0, Last.Time: >= 0, End: >= 0 and < 1L << 47 } && series.Last.Time <= series.End
        && series.Rings.All(ring => ring.Archive is { Resolution: > 0, Rows: > 0 });

    private static void Write(ByteWriter bytes, Tally tally)
    {
        bytes.Count(tally.Known);
        if (tally.Known > 0)
        {
            bytes.Real(tally.Sum);
            bytes.Number(tally.Min);
            bytes.Number(tally.Max);
        }
    }

    private static Tally ReadTally(ref ByteReader bytes) =>
        bytes.Count() is > 0 and var known ? new(known, bytes.Real(), bytes.Number(), bytes.Number()) : default;
}
