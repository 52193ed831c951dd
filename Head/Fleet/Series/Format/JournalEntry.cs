using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>
/// The samples of one report, as a cursor over their bytes. An entry names the step and archives in force when it arrived,
/// so that its rows do not depend on when it is folded.
/// </summary>
internal ref struct JournalEntry
{
    private const int Version = 2;

    private ByteReader _bytes;

    /// <param name="likelyPlan">Is used again if it is the entry's plan.</param>
    public JournalEntry(ReadOnlySpan<byte> stored, ArchivePlan? likelyPlan)
    {
        _bytes = new(stored);
        var version = _bytes.ExpectVersion(Version, "journal entry");
        var stamp = _bytes.ReadStamp();
        Stamp = version == 1 ? stamp : stamp with { Ahead = _bytes.Count(), Ceiling = stamp.Time + _bytes.Count() };
        var step = (int)_bytes.Count();
        var archives = new Archive[_bytes.Count()];
        foreach (ref var archive in archives.AsSpan())
        {
            archive = _bytes.ReadArchive();
        }

        Plan = likelyPlan?.Step == step && likelyPlan.Archives.SequenceEqual(archives) ? likelyPlan : new(step, archives);
    }

    public ReportStamp Stamp { get; }

    public ArchivePlan Plan { get; }

    /// <summary>The number of the series that the last reading belongs to.</summary>
    public int Series { get; private set; }

    /// <param name="series">The number of each sample's series.</param>
    public static void Write(ByteWriter bytes, Report report, ReportStamp stamp, ArchivePlan plan, ReadOnlySpan<int> series)
    {
        bytes.Byte(Version);
        bytes.Write(stamp);
        bytes.Count(stamp.Ahead);
        bytes.Count(stamp.Ceiling - stamp.Time);
        bytes.Count(plan.Step);
        bytes.Count(plan.Archives.Count);
        foreach (var archive in plan.Archives)
        {
            bytes.Write(archive);
        }

        for (var i = 0; i < series.Length; i++)
        {
            var sample = report.Samples[i];
            bytes.Signed(series[i] - (i == 0 ? 0 : series[i - 1]));
            bytes.Write(new Reading(stamp, sample.Type, sample.Bits == 32, sample.Max ?? double.PositiveInfinity, sample.Value));
        }
    }

    public bool TryRead(out Reading reading)
    {
        if (_bytes.Rest.IsEmpty)
        {
            reading = default;
            return false;
        }

        Series += (int)_bytes.Signed();
        reading = _bytes.ReadReading(Stamp);
        return true;
    }
}
