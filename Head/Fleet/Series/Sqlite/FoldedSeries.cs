using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>The state and the changed blocks of a series, packed for the writer.</summary>
internal sealed record FoldedSeries(int Number, StoredState State, List<(BlockKey Key, byte[] Data)> Blocks)
{
    /// <param name="current">The series after its newest sample, which says what is still held.</param>
    /// <param name="position">In the log, of the last report that the state has taken in.</param>
    public static FoldedSeries Of(int number, RoundRobin state, SeriesBlocks rows, RoundRobin current, long position)
    {
        var bytes = new ByteWriter();
        List<(BlockKey, byte[])> blocks = [];
        foreach (var (key, block) in rows.Changed.Where(each => IsHeld(each.Key, current)))
        {
            block.Write(bytes);
            blocks.Add((key, bytes.Take()));
        }

        StateFormat.Write(bytes, state);
        return new(number, new(bytes.Take(), position), blocks);
    }

    public static bool IsHeld(BlockKey key, RoundRobin series) =>
        key.Position >= series.FirstHeldRow(key.Resolution) / Block.Rows;

    public static void Save(IWriteTransaction sql, long hostId, List<FoldedSeries> series)
    {
        // In the order of the key, so that they share pages.
        foreach (var (key, data) in series.SelectMany(each => each.Blocks)
            .OrderBy(each => (each.Key.Resolution, each.Key.Position)))
        {
            BlockTable.Save(sql, key, data);
        }

        series.ForEach(each => SeriesTable.SaveState(sql, hostId, each.Number, each.State));
    }
}
