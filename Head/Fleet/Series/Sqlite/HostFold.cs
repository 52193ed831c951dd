using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Moves one host's journal into blocks. It is computed on a snapshot, so the writer only stores it.</summary>
internal sealed class HostFold(long hostId, JournalTail tail)
{
    /// <summary>Bounds the memory and the transaction of one fold.</summary>
    public const int MaxJournalBytes = 2 << 20;

    private readonly ByteWriter _bytes = new();
    private readonly List<(int Series, long Absence, byte[] State)> _states = [];
    private readonly List<(BlockKey Key, byte[] Data)> _blocks = [];
    private readonly List<BlockKey> _overwritten = [];

    public bool LeavesEntries => tail.IsCutShort;

    /// <summary>Null if the host's journal is empty.</summary>
    public static HostFold? Prepare(IReadTransaction sql, long hostId)
    {
        var all = SeriesTable.Read(sql, hostId);
        var tail = JournalTail.Read(sql, hostId, all, MaxJournalBytes);
        if (tail.Stamps.Count == 0)
        {
            return null;
        }

        var fold = new HostFold(hostId, tail);
        var clock = new ReportingClock(all.Max(series => series.State?.RetentionTime), tail.Stamps);
        foreach (var series in all)
        {
            fold.Add(sql, series, tail.LastStampOf(series) is { } seen ? clock.Since(seen) : series.Absence + clock.Total);
        }

        return fold;
    }

    /// <summary>Stores the fold, and says whether a series expired.</summary>
    public bool Apply(IWriteTransaction sql, TimeSpan expireAfter)
    {
        var hostWasRemoved = JournalTable.DeleteThrough(sql, tail.LastKey) == 0;
        if (hostWasRemoved)
        {
            return false;
        }

        _overwritten.ForEach(key => BlockTable.Delete(sql, key));
        foreach (var (key, data) in _blocks.OrderBy(block => (block.Key.Resolution, block.Key.Position)))
        {
            BlockTable.Save(sql, key, data);
        }

        _states.ForEach(each => SeriesTable.SaveState(sql, hostId, each.Series, each.Absence, each.State));
        return Expire(sql, expireAfter);
    }

    private bool Expire(IWriteTransaction sql, TimeSpan expireAfter)
    {
        // A report that came in meanwhile may have brought a series back; the next fold will know.
        var expired = _states.FindAll(each => each.Absence > expireAfter.TotalMilliseconds);
        if (expired.Count == 0 || JournalTable.Extent(sql, hostId).Entries > 0)
        {
            return false;
        }

        foreach (var (series, _, _) in expired)
        {
            BlockTable.DeleteSeries(sql, hostId, series);
            SeriesTable.Delete(sql, hostId, series);
        }

        return true;
    }

    private void Add(IReadTransaction sql, StoredSeries series, long absence)
    {
        var before = series.State is null ? [] : HeldBlocks(series.State);
        var blocks = new SeriesBlocks(sql, hostId, series.Number);
        if (tail.Replay(series, blocks) is not { } state)
        {
            return;
        }

        var after = HeldBlocks(state);
        foreach (var (resolution, (first, last)) in before)
        {
            var firstKept = after.TryGetValue(resolution, out var held) ? held.First : long.MaxValue;
            _overwritten.AddRange(
                BlockTable.Keys(sql, new(hostId, resolution, first, series.Number), Math.Min(last + 1, firstKept)));
        }

        foreach (var (key, block) in blocks.Changed)
        {
            if (after.TryGetValue(key.Resolution, out var held) && key.Position >= held.First)
            {
                block.Write(_bytes);
                _blocks.Add((key, _bytes.Take()));
            }
        }

        StateFormat.Write(_bytes, state);
        _states.Add((series.Number, absence, _bytes.Take()));
    }

    private static Dictionary<int, (long First, long Last)> HeldBlocks(RoundRobin state)
    {
        Dictionary<int, (long First, long Last)> held = [];
        foreach (var ring in state.Rings)
        {
            var length = ring.RowLength * Block.Rows;
            var (first, last) = (ring.HeldFrom(state.RetentionTime) / length, Math.Min(ring.Until, state.End) / length);
            var other = held.GetValueOrDefault(ring.Resolution, (First: first, Last: last));
            held[ring.Resolution] = (Math.Min(first, other.First), Math.Max(last, other.Last));
        }

        return held;
    }
}
