using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>A host's series in one transaction. It is quickest to take them in the order of their numbers.</summary>
/// <param name="head">From before the transaction began, so that no report is in neither.</param>
internal sealed class HostSnapshot(IReadTransaction sql, long hostId, SeriesHead head, DamagedRows damage)
{
    [ThreadStatic]
    private static Reading[]? t_buffer;

    private bool? _hasBlocks;

    public SeriesHead Head => head;

    public ChunkList Chunks { get; } = new(sql, hostId, damage);

    public SetReader Latest { get; } = new(head.Latest);

    /// <summary>The reports that no chunk has, the oldest first.</summary>
    public SetReader Pending => field ??= ReadPending();

    /// <summary>Valid until this thread's next call.</summary>
    public static ReadOnlySpan<Reading> ReadingsOf(Chunk chunk, int number) =>
        chunk.ReadingsOf(number, t_buffer ??= new Reading[ChunkWriter.MaxReports * 2]);

    public StoredState? StateOf(int number) => SeriesTable.ReadState(sql, hostId, number, damage, out var exists)
        ?? (exists ? StateRecovery.Rebuild(sql, hostId, number, this, damage) : null);

    /// <param name="until">No stored row begins later.</param>
    public SeriesBlocks BlocksOf(int number, long until) =>
        new(sql, hostId, number, (_hasBlocks ??= BlockTable.HasAny(sql, hostId)) ? until : long.MinValue, damage);

    /// <summary>In the order of their arrival. Times are Unix milliseconds.</summary>
    public IEnumerable<Reading> Samples(int number, long from, long to) => Chunks.OldestFirst()
        .Select(stored => stored.Chunk)
        .Where(chunk => chunk.Summary.Until >= from && chunk.Summary.Since <= to)
        .SelectMany(chunk => ReadingsOf(chunk, number).ToArray())
        .Concat(Pending.Find(number).Select(each => each.Reading))
        .Where(reading => reading.Time >= from && reading.Time <= to);

    private SetReader ReadPending()
    {
        var flushed = head.Pending.IsEmpty ? 0 : Chunks.NewestFirst().FirstOrDefault()?.Chunk.Summary.Position ?? 0;
        return new([.. head.Pending.TakeWhile(set => set.Position > flushed).Reverse()]);
    }
}
