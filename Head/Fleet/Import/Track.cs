using Argus.Head.Fleet.Import.Dumps;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Import;

/// <summary>One source's rows in one archive of a dump. Times are Unix milliseconds.</summary>
internal sealed class Track
{
    private readonly List<double> _values;
    private readonly long _firstRow;

    public Track(Dump dump, DumpArchive archive, int source)
    {
        (Archive, _values, RowLength) = (archive, archive.Columns[source], archive.Resolution * 1000);
        _firstRow = dump.LastUpdate / archive.Resolution - _values.Count;
        End = (_firstRow + _values.Count) * RowLength;
        FirstKnown = _values.FindIndex(double.IsFinite) is >= 0 and var first ? Math.Max(_firstRow + first, 0) * RowLength : null;

        // An archive that was enlarged begins with unknown rows for a time that coarser ones know. Whole rows of those stand in.
        var coarsest = dump.Archives.Max(each => each.Resolution) * 1000;
        Start = Math.Max(Math.Max(_firstRow, 0) * RowLength, (FirstKnown ?? End) / coarsest * coarsest);
    }

    public DumpArchive Archive { get; }

    public long RowLength { get; }

    public long Start { get; }

    public long End { get; }

    public long? FirstKnown { get; }

    public bool Holds(long time) => Start <= time && time < End;

    /// <summary>Adds the row at a time, as far as it and <paramref name="limit"/> reach, and gives where it stopped.</summary>
    public long AddTo(ref Tally tally, long time, long limit)
    {
        var index = time / RowLength;
        var end = Math.Min(limit, (index + 1) * RowLength);
        tally.Add(Row.Of(_values[(int)(index - _firstRow)]), end - time);
        return end;
    }
}
