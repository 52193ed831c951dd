using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>
/// A host's series with their journal emptied, so that no entry can name a number that changes its meaning. It lives within one
/// <see cref="Compactor.WriteBetweenFoldsAsync"/>.
/// </summary>
internal sealed class FoldedHost
{
    // No length of reporting adds up to an expiry from here. The series' next sample starts the count afresh.
    private const long NeverAbsent = long.MinValue / 2;

    private readonly IWriteTransaction _sql;
    private readonly long _id;
    private readonly Dictionary<string, StoredSeries> _series;

    public FoldedHost(IWriteTransaction transaction, JournalWriter journal, long hostId)
    {
        (_sql, _id) = (transaction, hostId);
        journal.Forget(hostId);
        while (HostFold.Prepare(_sql, hostId) is { } fold)
        {
            fold.Apply(_sql, expireAfter: TimeSpan.MaxValue);
        }

        _series = SeriesTable.Read(_sql, hostId).ToDictionary(series => series.Label.Name);
    }

    public int Count => _series.Count;

    private int LastNumber => _series.Values.Max(series => (int?)series.Number) ?? 0;

    public StoredSeries? Find(string name) => _series.GetValueOrDefault(name);

    public void Remove(StoredSeries series)
    {
        BlockTable.DeleteSeries(_sql, _id, series.Number);
        SeriesTable.Delete(_sql, _id, series.Number);
    }

    public void Rename(StoredSeries series, string name) => SeriesTable.Rename(_sql, _id, series.Number, name);

    public void Merge(StoredSeries series, FoldedHost host, StoredSeries target)
    {
        Copy(series, host, target);
        Remove(series);
    }

    /// <summary>Gives another host the history of every series. One that it has in another unit is kept apart.</summary>
    public void CopyTo(FoldedHost host)
    {
        var lastNumber = host.LastNumber;
        foreach (var series in _series.Values)
        {
            var label = series.Label;
            while (SeriesUnits.Clash(label.Unit, host.Find(label.Name)?.Label.Unit)
                || (label != series.Label && Find(label.Name) is not null))
            {
                label = label with { Name = SeriesUnits.NameApart(label.Name, label.Unit!) };
            }

            var target = host.Find(label.Name) ?? series with { Label = label, Number = ++lastNumber, State = null };
            SeriesTable.SaveLabel(_sql, host._id, target.Number, target.Label);
            Copy(series, host, target);
        }
    }

    /// <summary>
    /// Fills the unknown rows of a series, which may be new, from a history. It does not expire until it has been reported again.
    /// </summary>
    public ImportOutcome AddPast(SeriesLabel label, ISeriesHistory past, ArchivePlan plan)
    {
        if (Find(label.Name) is not { } target)
        {
            target = _series[label.Name] = new(LastNumber + 1, label, 0, null);
            SeriesTable.SaveLabel(_sql, _id, target.Number, label);
        }

        var source = new HistoryArchives(past, target.State?.Lengthen(plan) ?? plan);
        var rows = new SeriesBlocks(_sql, _id, target.Number);
        var state = Splice.Join(source.NewState(), source, target.State, rows);
        if (target is { Absence: < 0, State: { Last.Value.IsKnown: false } earlier } && earlier.Last.Time < past.End)
        {
            Splice.Finish(earlier, rows, source);
        }

        if (rows.RowsWritten > 0 || state.Last.Time != target.State?.Last.Time)
        {
            Save(target, rows, state, NeverAbsent);
        }

        return new(rows.RowsWritten, state.Rings.Min(ring => ring.Horizon(state.RetentionTime)),
            state.Rings.Max(ring => ring.Archive.Keep) * 1000);
    }

    private void Copy(StoredSeries series, FoldedHost host, StoredSeries target)
    {
        if (series.State is null)
        {
            return;
        }

        var rows = new SeriesBlocks(_sql, host._id, target.Number);
        var state = Splice.Join(series.State, new SeriesBlocks(_sql, _id, series.Number), target.State, rows);
        host.Save(target, rows, state, Math.Min(series.Absence, target.Absence));
    }

    private void Save(StoredSeries target, SeriesBlocks rows, RoundRobin state, long absence)
    {
        var bytes = new ByteWriter();
        foreach (var (key, block) in rows.Changed)
        {
            block.Write(bytes);
            BlockTable.Save(_sql, key, bytes.Take());
        }

        // The fold deletes only blocks that its own samples push out of a ring.
        foreach (var resolution in (target.State?.Rings ?? []).Select(ring => ring.Resolution).Distinct())
        {
            var firstHeld = state.FirstHeldRow(resolution) / Block.Rows;
            var firstBefore = target.State!.FirstHeldRow(resolution) / Block.Rows;
            var until = Math.Min(firstHeld, target.State!.End / 1000 / resolution / Block.Rows + 1);
            foreach (var key in BlockTable.Keys(_sql, new(_id, resolution, firstBefore, target.Number), until))
            {
                BlockTable.Delete(_sql, key);
            }
        }

        StateFormat.Write(bytes, state);
        SeriesTable.SaveState(_sql, _id, target.Number, absence, bytes.Take());
    }
}
