using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>Fills a grid from a series' archives: each stretch of time from the most fitting archive that holds it.</summary>
internal sealed class RowAssembly(RowGrid grid, SeriesQuery query)
{
    private readonly Tally[] _tallies = new Tally[grid.Count];
    private readonly long _rowLength = grid.Step * 1000L;
    private List<(long From, long To)> _missing = [(grid.Start * 1000, grid.End * 1000)];
    private long? _openRow;

    public void Fill(RoundRobin series, IRows rows)
    {
        var (last, retention) = (series.End, series.RetentionTime);
        series.CloseEarly(query.IncludeOpenRows, rows);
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

    public SeriesRows ToRows()
    {
        var (average, min, max) = (new double[grid.Count], new double[grid.Count], new double[grid.Count]);
        for (var i = 0; i < grid.Count; i++)
        {
            var isKnown = _tallies[i].Fills(i == _openRow ? 0 : _rowLength);
            (average[i], min[i], max[i]) = isKnown ? _tallies[i].ToRow(Decimals.ShortDigits) : Row.Unknown;
        }

        return new(grid.Start + grid.Step, grid.Step, average, min, max);
    }

    // A step that was asked for is built from the finest rows, which is exact; otherwise from the fewest, which is quick.
    private (int Rank, int Order) Preference(Ring ring) =>
        ring.Resolution == grid.Step ? (0, 0)
        : grid.Step % ring.Resolution == 0 ? (1, query.Step is null ? -ring.Resolution : ring.Resolution)
        : (2, ring.Resolution);

    private void Take(Ring ring, long heldFrom, long heldTo, IRows rows)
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

            Copy(ring, start, end, rows);
            left.AddRange((from, start), (end, to));
        }

        // What follows the finest archive's last row has not happened yet, whatever a coarser open row says.
        _missing = left.FindAll(stretch => stretch.From < stretch.To && !(ring.IsLive && stretch.From >= heldTo));
    }

    private void Copy(Ring ring, long start, long end, IRows rows)
    {
        for (var time = start; time < end;)
        {
            var (source, target) = (time / ring.RowLength, time / _rowLength);
            var next = Math.Min(end, Math.Min((source + 1) * ring.RowLength, (target + 1) * _rowLength));
            var row = rows[ring.Resolution, source];
            _tallies[target - grid.First].Add(row, next - time);
            time = row.IsKnown ? next : Math.Max(next, rows.SkipUnknown(ring.Resolution, source) * ring.RowLength);
        }
    }
}
