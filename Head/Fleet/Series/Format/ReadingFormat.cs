using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>The parts that sample sets, chunks and series states have in common.</summary>
internal static class ReadingFormat
{
    private const int TypeMask = 0x03;
    private const int Is32Bit = 0x04;
    private const int HasMax = 0x08;
    private const int KindMask = 0x30;
    private const int Unknown = 0x00;
    private const int Natural = 0x10;
    private const int Negative = 0x20;
    private const int Fractional = 0x30;

    public static void Write(this ByteWriter bytes, ReportStamp stamp)
    {
        bytes.Count(stamp.Time);
        bytes.Count(stamp.Heartbeat / 1000);
        bytes.Fixed32(stamp.Boot);
    }

    public static ReportStamp ReadStamp(this ref ByteReader bytes) => new(bytes.Count(), bytes.Count() * 1000, bytes.Fixed32());

    public static void Write(this ByteWriter bytes, ArchivePlan plan)
    {
        bytes.Count(plan.Step);
        bytes.Count(plan.Archives.Count);
        for (var i = 0; i < plan.Archives.Count; i++)
        {
            bytes.Write(plan.Archives[i]);
        }
    }

    /// <param name="likely">Is used again if it is the same.</param>
    public static ArchivePlan ReadPlan(this ref ByteReader bytes, ArchivePlan? likely)
    {
        var step = (int)bytes.Count();
        Span<Archive> archives = stackalloc Archive[(byte)bytes.Count()];
        var isLikely = likely?.Step == step && likely.Archives.Count == archives.Length;
        for (var i = 0; i < archives.Length; i++)
        {
            archives[i] = bytes.ReadArchive();
            isLikely = isLikely && likely!.Archives[i] == archives[i];
        }

        return isLikely ? likely! : new(step, archives.ToArray());
    }

    public static void Write(this ByteWriter bytes, SampleKind kind, int valueKind = 0)
    {
        var hasMax = double.IsFinite(kind.Max);
        bytes.Byte((int)kind.Type | (kind.Is32Bit ? Is32Bit : 0) | (hasMax ? HasMax : 0) | valueKind);
        if (hasMax)
        {
            bytes.Number(kind.Max);
        }
    }

    public static SampleKind ReadKind(this ref ByteReader bytes)
    {
        var flags = bytes.Byte();
        var max = (flags & HasMax) != 0 ? bytes.Number() : double.PositiveInfinity;
        return new((SeriesType)(flags & TypeMask), (flags & Is32Bit) != 0, max);
    }

    public static void Write(this ByteWriter bytes, Archive archive)
    {
        bytes.Count(archive.Resolution);
        bytes.Count(archive.Rows);
    }

    public static Archive ReadArchive(this ref ByteReader bytes) => new((int)bytes.Count(), (int)bytes.Count());

    /// <summary>Writes all but the stamp.</summary>
    public static void Write(this ByteWriter bytes, in Reading reading)
    {
        var value = reading.Value;
        bytes.Write(
            SampleKind.Of(reading), !value.IsKnown ? Unknown : !value.IsWhole ? Fractional : value.Real < 0 ? Negative : Natural);
        if (value.Whole is { } whole)
        {
            bytes.Unsigned((ulong)Int128.Abs(whole));
        }
        else if (value.IsKnown)
        {
            bytes.Number(value.Real);
        }
    }

    public static Reading ReadReading(this ref ByteReader bytes, ReportStamp stamp)
    {
        var valueKind = bytes.Rest is [var flags, ..] ? flags & KindMask : Unknown;
        return bytes.ReadKind().With(stamp, valueKind switch
        {
            Unknown => SampleValue.Unknown,
            Fractional => new(bytes.Number()),
            _ => new SampleValue(bytes.Unsigned(), valueKind == Negative),
        });
    }
}
