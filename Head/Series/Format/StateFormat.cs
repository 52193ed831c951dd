using Argus.Head.Series.Arithmetic;

namespace Argus.Head.Series.Format;

/// <summary>What the arithmetic of a series needs to go on from where the last fold left it.</summary>
internal static class StateFormat
{
    private const int Version = 1;

    public static void Write(ByteWriter bytes, RoundRobin series)
    {
        bytes.Byte(Version);
        bytes.Write(series.Last.Stamp);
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
        bytes.ExpectVersion(Version, "series state");
        var last = bytes.ReadReading(bytes.ReadStamp());
        var (step, stepSince, openStep) = ((int)bytes.Count(), bytes.Count(), ReadTally(ref bytes));
        List<Ring> rings = [];
        while (!bytes.Rest.IsEmpty)
        {
            rings.Add(new(bytes.ReadArchive(), bytes.Count(), bytes.Count() is > 0 and var until ? until : Ring.Live, ReadTally(ref bytes)));
        }

        return new(last, step, stepSince, openStep, rings);
    }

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
