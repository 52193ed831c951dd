using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Moves a host's pending reports into chunks. It is packed on a snapshot, so the writer only stores it.</summary>
internal sealed class HostFlush(long hostId, SeriesHead packed, List<ChunkKey> joined, List<PackedChunk> chunks)
{
    private const int MaxSmallChunks = 8;

    /// <summary>Null if nothing is pending.</summary>
    public static HostFlush? Prepare(IReadTransaction sql, long hostId, SeriesHead head, DamagedRows damage)
    {
        if (head.Pending.IsEmpty)
        {
            return null;
        }

        // Small chunks are joined once they would fill one, or are so many that reads get slow.
        List<SampleSet> sets = [.. head.Pending.Reverse()];
        var small = new ChunkList(sql, hostId, damage).NewestFirst()
            .TakeWhile(each => each.Chunk.Summary is var summary && !ChunkWriter.IsFull(summary.Reports, summary.Samples)
                && summary.Position > head.Marks.Closed && summary.Plan == sets[0].Plan)
            .ToList();
        var joins = small.Count >= MaxSmallChunks || ChunkWriter.IsFull(
            sets.Count + small.Sum(each => each.Chunk.Summary.Reports),
            head.PendingSamples + small.Sum(each => each.Chunk.Summary.Samples));
        List<ChunkKey> joined = [];
        foreach (var (key, chunk) in joins ? small : [])
        {
            if (sets.Count - head.PendingReports + chunk.Summary.Reports > ChunkWriter.MaxReports
                || chunk.Unpack() is not { } older)
            {
                break;
            }

            sets.InsertRange(0, older);
            joined.Add(key);
        }

        return new(hostId, head, joined, ChunkWriter.Pack(sets, stored: sets.Count - head.PendingReports));
    }

    /// <summary>False if the host's rows have changed since it was packed.</summary>
    public bool TryApply(IWriteTransaction sql, SeriesHeads heads)
    {
        if (heads.Find(hostId) is not { } head || head.Marks.Revision != packed.Marks.Revision)
        {
            return false;
        }

        joined.ForEach(key => ChunkTable.Delete(sql, key));
        chunks.ForEach(chunk => ChunkTable.Append(sql, hostId, chunk));
        head = head.FlushedThrough(packed.Pending.Peek().Position);
        var reports = head.Marks.ReportsSinceFold + packed.PendingReports;
        heads.SaveRevised(sql, hostId, head with { Marks = head.Marks with { ReportsSinceFold = reports } });
        return true;
    }
}
