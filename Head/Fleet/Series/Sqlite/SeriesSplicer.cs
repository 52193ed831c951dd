using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>
/// Gives a host's series history from elsewhere, within one transaction. Such a series is folded up to its newest sample, since
/// histories are joined by their rows. Its own samples stay in their chunks, to be read back.
/// </summary>
internal sealed class SeriesSplicer
{
    private readonly IWriteTransaction _sql;
    private readonly SeriesHeads _heads;
    private readonly long _hostId;
    private readonly HostSnapshot _host;
    private readonly List<Chunk> _chunks;
    private readonly List<(int Number, Reading Last, long Clock)> _changed = [];

    public SeriesSplicer(IWriteTransaction sql, SeriesHeads heads, long hostId, DamagedRows damage)
    {
        (_sql, _heads, _hostId) = (sql, heads, hostId);
        HostFlush.Prepare(sql, hostId, heads.Of(hostId), damage)?.TryApply(sql, heads);
        _host = new(sql, hostId, heads.Of(hostId), damage);
        _chunks = _host.Chunks.OldestFirst().ConvertAll(stored => stored.Chunk);
    }

    /// <summary>The source may be on another host.</summary>
    public void Join(SeriesSplicer from, int source, int target)
    {
        if (from.Fold(source) is not ({ } state, var sourceRows, var sourceAbsence))
        {
            return;
        }

        var (before, rows, absence) = Fold(target);
        absence = before is null ? sourceAbsence : Math.Min(absence, sourceAbsence);
        Save(target, Splice.Join(state, sourceRows, before, rows), rows, absence);
    }

    public ImportOutcome AddPast(int target, ISeriesHistory past, ArchivePlan plan)
    {
        var (before, rows, absence) = Fold(target);
        var (source, folded) = (new HistoryArchives(past, before?.Lengthen(plan) ?? plan), rows.RowsWritten);
        var state = Splice.Join(source.NewState(), source, before, rows);
        if (absence < 0 && before is { Last.Value.IsKnown: false } && before.Last.Time < past.End)
        {
            Splice.Finish(before, rows, source);
        }

        if (rows.RowsWritten > folded || state.Last.Time != before?.Last.Time)
        {
            Save(target, state, rows, absence: -1);
        }

        return new(rows.RowsWritten - folded, state.Rings.Min(ring => ring.Horizon(state.RetentionTime)),
            state.Rings.Max(ring => ring.Archive.Keep) * 1000);
    }

    /// <summary>Brings the head up to date with what was joined.</summary>
    public void Finish(ArchivePlan plan)
    {
        if (_changed.Count > 0)
        {
            var head = _heads.Of(_hostId).WithLast(_changed, plan);
            _heads.SaveRevised(_sql, _hostId, head with { Marks = head.Marks with { Closed = head.Marks.Flushed } });
        }
    }

    private (RoundRobin? State, SeriesBlocks Rows, long Absence) Fold(int number)
    {
        var (state, rows) = new SeriesReplay(_host, number).Fold(_chunks);
        state?.Wanted = Resolutions.All;
        return (state, rows, _host.Latest.Find(number) is [var (_, set)] ? _host.Head.AbsenceOf(set) : 0);
    }

    private void Save(int number, RoundRobin state, SeriesBlocks rows, long absence)
    {
        FoldedSeries.Save(_sql, _hostId, [FoldedSeries.Of(number, state, rows, state, _host.Head.Marks.Flushed)]);
        SeriesTable.ForgetSince(_sql, _hostId, number);
        _changed.Add((number, state.Last, absence < 0 ? SampleSet.NotReported : _host.Head.Clock - absence));
    }
}
