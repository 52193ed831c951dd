using System.Buffers;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>Fills a grid from a series' archives: each stretch of time from the most fitting archive that holds it.</summary>
internal sealed class RowAssembly(RowGrid grid, SeriesQuery query)
{
    private readonly Tally[] _tallies = Cleared(grid.Count);
    private readonly long _rowLength = grid.Step * 1000L;
    private List<(long From, long To)> _missing = [(grid.Start * 1000, grid.End * 1000)];
    private long? _openRow;

    /// <summary>Gives rows that are right for one archive between two times, its unfinished row included.</summary>
    public delegate IRows RowSource(Ring ring, long from, long to);

    /// <param name="series">Only its times and archives count, not its open rows.</param>
    public void Fill(RoundRobin series, RowSource rows)
    {
        var (last, retention) = (series.End, series.RetentionTime);
        _openRow = query.IncludeOpenRows ? series.Last.Time / _rowLength - grid.First : null;

        // Coarser rows stand in for what a change of configuration left out, but not for rows that were overwritten.
        var horizon = series.Rings.Where(ring => ring.Resolution <= grid.Step).Min(ring => (long?)ring.Horizon(retention)) ?? 0;
        foreach (var ring in series.Rings.OrderBy(Preference))
        {
            var from = Math.Max(ring.HeldFrom(retention), ring.Resolution > grid.Step ? horizon : 0);
            var lastRow = Math.Min(ring.RowLength, _rowLength);
            Take(ring, from, Math.Min(ring.Until, (last + lastRow - 1) / lastRow * lastRow), rows);
        }
    }

    /// <summary>Call it once, and last.</summary>
    public SeriesRows ToRows()
    {
        var (average, min, max) = (new double[grid.Count], new double[grid.Count], new double[grid.Count]);
        for (var i = 0; i < grid.Count; i++)
        {
            var isKnown = _tallies[i].Fills(i == _openRow ? 0 : _rowLength);
            (average[i], min[i], max[i]) = isKnown ? _tallies[i].ToRow(Decimals.ShortDigits) : Row.Unknown;
        }

        ArrayPool<Tally>.Shared.Return(_tallies);
        return new(grid.Start + grid.Step, grid.Step, average, min, max);
    }

    private static Tally[] Cleared(int count)
    {
        var tallies = ArrayPool<Tally>.Shared.Rent(count);
        Array.Clear(tallies, 0, count);
        return tallies;
    }

    // A step that was asked for is built from the finest rows, which is exact; otherwise from the fewest, which is quick.
    private (int Rank, int Order) Preference(Ring ring) =>
        ring.Resolution == grid.Step ? (0, 0)
        : grid.Step % ring.Resolution == 0 ? (1, query.Step is null ? -ring.Resolution : ring.Resolution)
        : (2, ring.Resolution);

    private void Take(Ring ring, long heldFrom, long heldTo, RowSource rows)
    {
        List<(long From, long To)> left = [];
        foreach (var (from, to) in _missing)
        {
            var (start, end) = (Math.Max(from, heldFrom), Math.Min(to, heldTo));
            if (start >= end)
            {
                left.Add((from, to));
                continue;
            }

            Copy(ring, start, end, rows(ring, start, end));
            left.AddRange((from, start), (end, to));
        }

        // What follows the finest archive's last row has not happened yet, whatever a coarser open row says.
        _missing = left.FindAll(stretch => stretch.From < stretch.To && !(ring.IsLive && stretch.From >= heldTo));
    }

    private void Copy(Ring ring, long start, long end, IRows rows)
    {
        var (length, source, target) = (ring.RowLength, start / ring.RowLength, start / _rowLength);
        for (var time = start; time < end;)
        {
            var (sourceEnd, targetEnd) = ((source + 1) * length, (target + 1) * _rowLength);
            var next = Math.Min(end, Math.Min(sourceEnd, targetEnd));
            var row = rows[ring.Resolution, source];
            _tallies[target - grid.First].Add(row, next - time);
            time = row.IsKnown ? next : Math.Max(next, rows.SkipUnknown(ring.Resolution, source) * length);
            (source, target) = time == next
                ? (source + (next == sourceEnd ? 1 : 0), target + (next == targetEnd ? 1 : 0))
                : (time / length, time / _rowLength);
        }
    }
}
