using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>The parts that journal entries and series states have in common.</summary>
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

    public static void Write(this ByteWriter bytes, Archive archive)
    {
        bytes.Count(archive.Resolution);
        bytes.Count(archive.Rows);
    }

    public static Archive ReadArchive(this ref ByteReader bytes) => new((int)bytes.Count(), (int)bytes.Count());

    /// <summary>Writes all but the stamp.</summary>
    public static void Write(this ByteWriter bytes, in Reading reading)
    {
        var (value, hasMax) = (reading.Value, double.IsFinite(reading.Max));
        var kind = !value.IsKnown ? Unknown : !value.IsWhole ? Fractional : value.Real < 0 ? Negative : Natural;
        bytes.Byte((int)reading.Type | (reading.Is32Bit ? Is32Bit : 0) | (hasMax ? HasMax : 0) | kind);
        if (hasMax)
        {
            bytes.Number(reading.Max);
        }

        if (value.IsWhole)
        {
            bytes.Unsigned(value.Size);
        }
        else if (value.IsKnown)
        {
            bytes.Number(value.Real);
        }
    }

    public static Reading ReadReading(this ref ByteReader bytes, ReportStamp stamp)
    {
        var flags = bytes.Byte();
        var max = (flags & HasMax) != 0 ? bytes.Number() : double.PositiveInfinity;
        var value = (flags & KindMask) switch
        {
            Unknown => SampleValue.Unknown,
            Fractional => new(bytes.Number()),
            var kind => new SampleValue(bytes.Unsigned(), kind == Negative),
        };
        return new(stamp, (SeriesType)(flags & TypeMask), (flags & Is32Bit) != 0, max, value);
    }
}
