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

    public void Merge(StoredSeries series, FoldedHost host, StoredSeries heir)
    {
        Copy(series, host, heir);
        Remove(series);
    }

    /// <summary>Gives another host the history of every series.</summary>
    public void CopyTo(FoldedHost host)
    {
        var lastNumber = host.LastNumber;
        foreach (var series in _series.Values)
        {
            var heir = host.Find(series.Label.Name) ?? series with { Number = ++lastNumber, State = null };
            SeriesTable.SaveLabel(_sql, host._id, heir.Number, heir.Label);
            Copy(series, host, heir);
        }
    }

    /// <summary>
    /// Fills the unknown rows of a series, which may be new, from a history. It does not expire until it has been reported again.
    /// </summary>
    public ImportOutcome AddPast(SeriesLabel label, ISeriesHistory past, ArchivePlan plan)
    {
        if (Find(label.Name) is not { } heir)
        {
            heir = _series[label.Name] = new(LastNumber + 1, label, 0, null);
            SeriesTable.SaveLabel(_sql, _id, heir.Number, label);
        }

        var giver = new HistoryArchives(past, heir.State?.Lengthen(plan) ?? plan);
        var rows = new SeriesBlocks(_sql, _id, heir.Number);
        var state = Splice.Join(giver.NewState(), giver, heir.State, rows);
        if (heir is { Absence: < 0, State: { Last.Value.IsKnown: false } earlier } && earlier.Last.Time < past.End)
        {
            Splice.Finish(earlier, rows, giver);
        }

        if (rows.RowsWritten > 0 || state.Last.Time != heir.State?.Last.Time)
        {
            Save(heir, rows, state, NeverAbsent);
        }

        return new(rows.RowsWritten, state.Rings.Min(ring => ring.Horizon(state.RetentionTime)),
            state.Rings.Max(ring => ring.Archive.Keep) * 1000);
    }

    private void Copy(StoredSeries series, FoldedHost host, StoredSeries heir)
    {
        if (series.State is null)
        {
            return;
        }

        var rows = new SeriesBlocks(_sql, host._id, heir.Number);
        var state = Splice.Join(series.State, new SeriesBlocks(_sql, _id, series.Number), heir.State, rows);
        host.Save(heir, rows, state, Math.Min(series.Absence, heir.Absence));
    }

    private void Save(StoredSeries heir, SeriesBlocks rows, RoundRobin state, long absence)
    {
        var bytes = new ByteWriter();
        foreach (var (key, block) in rows.Changed)
        {
            block.Write(bytes);
            BlockTable.Save(_sql, key, bytes.Written.ToArray());
            bytes.Clear();
        }

        // The fold deletes only blocks that its own samples push out of a ring.
        foreach (var resolution in (heir.State?.Rings ?? []).Select(ring => ring.Resolution).Distinct())
        {
            var firstHeld = state.FirstHeldRow(resolution) / Block.Rows;
            var firstBefore = heir.State!.FirstHeldRow(resolution) / Block.Rows;
            var until = Math.Min(firstHeld, heir.State!.End / 1000 / resolution / Block.Rows + 1);
            foreach (var key in BlockTable.Keys(_sql, new(_id, resolution, firstBefore, heir.Number), until))
            {
                BlockTable.Delete(_sql, key);
            }
        }

        StateFormat.Write(bytes, state);
        SeriesTable.SaveState(_sql, _id, heir.Number, absence, bytes.Written.ToArray());
    }
}
