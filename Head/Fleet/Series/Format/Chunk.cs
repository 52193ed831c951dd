using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>What is known of a chunk without unpacking it. Times are Unix milliseconds.</summary>
/// <param name="Position">In the log, of its last report.</param>
/// <param name="Clock">The <see cref="SampleSet.Clock"/> of that report.</param>
/// <param name="Since">The earliest time in it, as <paramref name="Until"/> is the latest.</param>
/// <param name="Rewinds">Whether one of its samples is no newer than the one before it.</param>
internal readonly record struct ChunkSummary(
    long Position, long Clock, long Since, long Until, int Reports, int Samples, bool Rewinds, ArchivePlan Plan);

/// <summary>
/// Consecutive reports of one host, as a column for each series. Its header has what the reports' samples share. The columns are
/// in parts of about a page, so that reading one series does not read them all. For one thread.
/// </summary>
/// <param name="readPart">Gives null for a damaged one, and no bytes for one that was deleted as such.</param>
internal sealed class Chunk(ChunkSummary summary, ReadOnlyMemory<byte> details, Func<ChunkSummary, int, byte[]?> readPart)
{
    public const int Version = 1;

    private SampleLayout[]? _layouts;
    private int[] _partStarts = [];
    private ReadOnlyMemory<byte> _stampColumns;
    private ChunkStamps? _stamps;
    private (int Index, byte[]? Bytes) _part = (-1, null);

    public ChunkSummary Summary => summary;

    public IReadOnlyList<SampleLayout> Layouts => _layouts ??= ReadLayouts();

    /// <summary>The number of samples of the series that has most.</summary>
    public int MostOfOneSeries => Layouts.Count == 1 ? summary.Reports : Stamps.Runs
        .AggregateBy(run => run.Layout, 0, (reports, run) => reports + run.Count)
        .SelectMany(each => Layouts[each.Key].Numbers(), (each, number) => (Number: number, Reports: each.Value))
        .AggregateBy(each => each.Number, 0, (samples, each) => samples + each.Reports)
        .Max(each => each.Value);

    private ChunkStamps Stamps => _stamps ??= ReadStamps();

    public static Chunk Read(byte[] header, ArchivePlan? likelyPlan, Func<ChunkSummary, int, byte[]?> readPart)
    {
        var bytes = new ByteReader(header);
        bytes.ExpectVersion(Version, "chunk of samples");
        var (position, clock, since) = (bytes.Count(), bytes.Signed(), bytes.Count());
        var summary = new ChunkSummary(
            position, clock, since, since + bytes.Count(), (int)bytes.Count(), (int)bytes.Count(), bytes.Byte() != 0,
            bytes.ReadPlan(likelyPlan));
        return new(summary, header.AsMemory(^bytes.Rest.Length), readPart);
    }

    public bool Has(int number)
    {
        foreach (var layout in _layouts ??= ReadLayouts())
        {
            if (layout.Find(number) is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Fills a buffer that has room for every report. A series whose part is damaged has no readings.</summary>
    [SkipLocalsInit]
    public ReadOnlySpan<Reading> ReadingsOf(int number, Span<Reading> buffer)
    {
        var (stamps, count) = (Stamps, 0);
        Span<(int Index, SampleKind Kind)?> places = stackalloc (int, SampleKind)?[Layouts.Count];
        for (var i = 0; i < places.Length; i++)
        {
            places[i] = _layouts![i].Find(number);
        }

        foreach (var run in stamps.Runs)
        {
            count += places[run.Layout] is null ? 0 : run.Count;
        }

        if (count == 0 || ColumnOf(number) is not { IsEmpty: false } column)
        {
            return [];
        }

        Span<SampleValue> values = stackalloc SampleValue[count];
        var bytes = new ByteReader(column);
        SampleColumn.Read(ref bytes, values);
        var next = 0;
        foreach (var run in stamps.Runs)
        {
            if (places[run.Layout] is not var (_, kind))
            {
                continue;
            }

            for (var report = run.First; report < run.First + run.Count; report++, next++)
            {
                buffer[next] = new(stamps.Of(run, report), kind.Type, kind.Is32Bit, kind.Max, values[next]);
            }
        }

        return buffer[..count];
    }

    public void CheckParts()
    {
        _layouts ??= ReadLayouts();
        for (var index = 0; index < _partStarts.Length; index++)
        {
            readPart(summary, index);
        }
    }

    /// <summary>Its reports again, all with the position and clock of the last. Null if a part is damaged.</summary>
    public List<SampleSet>? Unpack()
    {
        var reports = Stamps.All.Select(each => (each.Stamp, Layout: _layouts![each.Layout])).ToList();
        using var table = new SampleTable(reports.ConvertAll(each => each.Layout));
        for (var (index, column) = (0, 0); index < _partStarts.Length; index++)
        {
            if (readPart(summary, index) is not [_, ..] part)
            {
                return null;
            }

            for (var bytes = new ByteReader(part); !bytes.Rest.IsEmpty; column++)
            {
                bytes.Count();
                var values = new ByteReader(bytes.Sized());
                SampleColumn.Read(ref values, table[column]);
            }
        }

        var writer = new ByteWriter();
        List<SampleSet> sets = new(reports.Count);
        foreach (var (report, (stamp, layout)) in reports.Index())
        {
            table.WriteRow(report, writer);
            sets.Add(new(stamp, layout, writer.Take(), summary.Plan)
            {
                Position = summary.Position,
                Clock = summary.Clock,
            });
        }

        return sets;
    }

    private ReadOnlySpan<byte> ColumnOf(int number)
    {
        var found = Array.BinarySearch(_partStarts, number);
        var index = found >= 0 ? found : ~found - 1;
        _part = _part.Index == index ? _part : (index, readPart(summary, index));
        var bytes = new ByteReader(_part.Bytes);
        for (var at = _partStarts[index]; !bytes.Rest.IsEmpty;)
        {
            at += (int)bytes.Count();
            if (bytes.Sized() is var column && at == number)
            {
                return column;
            }
        }

        return [];
    }

    private SampleLayout[] ReadLayouts()
    {
        var bytes = new ByteReader(details.Span);
        var layouts = new SampleLayout[bytes.Count()];
        foreach (ref var layout in layouts.AsSpan())
        {
            layout = new(bytes.Sized());
        }

        _partStarts = new int[bytes.Count()];
        for (var i = 0; i < _partStarts.Length; i++)
        {
            _partStarts[i] = (i == 0 ? 0 : _partStarts[i - 1]) + (int)bytes.Count();
        }

        _stampColumns = details[^bytes.Rest.Length..];
        return layouts;
    }

    private ChunkStamps ReadStamps()
    {
        _layouts ??= ReadLayouts();
        return new(_stampColumns.Span, summary.Reports);
    }
}
