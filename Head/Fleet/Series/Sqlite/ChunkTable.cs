using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>The rows of one chunk.</summary>
internal readonly record struct ChunkKey(long Id, long FirstPart, int Parts);

/// <summary>Valid within the transaction that read it.</summary>
internal sealed record StoredChunk(ChunkKey Key, Chunk Chunk);

internal static class ChunkTable
{
    public const string Name = "SeriesChunks";
    public const string PartsName = "ChunkParts";

    /// <summary>A host's chunks from an id down, without the damaged ones.</summary>
    /// <returns>The id to go on from; null if there are no more.</returns>
    public static long? ReadNewest(
        IReadTransaction sql, long hostId, long fromId, int most, DamagedRows damage, List<StoredChunk> chunks)
    {
        using var row = sql
            .Prepare($"SELECT Id, FirstPart, Parts, Checksum, Data FROM SeriesChunks WHERE {HostKeys.InRange} ORDER BY Id DESC")
            .Bind(HostKeys.Of(hostId, 0)).Bind(fromId);
        for (ArchivePlan? plan = null; row.Step(); most--)
        {
            var key = new ChunkKey(row.Integer(0), row.Integer(1), (int)row.Integer(2));
            if (most == 0)
            {
                return key.Id;
            }

            var data = row.Blob(4);
            if (RowChecksum.Of(data, key.Id, key.FirstPart, key.Parts) == row.Integer(3))
            {
                chunks.Add(Open(sql, key, data.ToArray(), plan, damage));
                plan = chunks[^1].Chunk.Summary.Plan;
            }
            else
            {
                damage.Add(new(Name, key.Id, hostId, $"the samples of up to {ChunkWriter.MaxReports} reports"));
            }
        }

        return null;
    }

    /// <summary>Puts it after the host's others.</summary>
    public static void Append(IWriteTransaction sql, long hostId, PackedChunk chunk)
    {
        var id = Math.Max(
            sql.Prepare($"SELECT max(Id) FROM SeriesChunks WHERE {HostKeys.InRange}").BindRange(hostId).ReadInteger() + 1 ?? 0,
            HostKeys.Of(hostId, 1));
        var first = sql.Prepare("SELECT max(Id) FROM ChunkParts").ReadInteger() + 1 ?? 1;
        foreach (var (index, part) in chunk.Parts.Index())
        {
            SavePart(sql, first + index, part);
        }

        sql.Prepare("INSERT INTO SeriesChunks (Id, FirstPart, Parts, Checksum, Data) VALUES (?, ?, ?, ?, ?)")
            .Bind(id).Bind(first).Bind(chunk.Parts.Count).Bind(RowChecksum.Of(chunk.Header, id, first, chunk.Parts.Count))
            .Bind(chunk.Header).Execute();
    }

    /// <param name="data">Empty for a damaged part that was deleted.</param>
    public static void SavePart(IWriteTransaction sql, long id, byte[] data) => sql
        .Prepare("INSERT OR REPLACE INTO ChunkParts (Id, Checksum, Data) VALUES (?, ?, ?)")
        .Bind(id).Bind(RowChecksum.Of(data, id)).BindOrNull(data).Execute();

    public static void Delete(IWriteTransaction sql, ChunkKey key)
    {
        sql.Prepare("DELETE FROM ChunkParts WHERE Id >= ? AND Id < ?").Bind(key.FirstPart).Bind(key.FirstPart + key.Parts)
            .Execute();
        sql.Prepare("DELETE FROM SeriesChunks WHERE Id = ?").Bind(key.Id).Execute();
    }

    public static void DeleteHost(IWriteTransaction sql, long hostId, IEnumerable<ChunkKey> sound)
    {
        foreach (var key in sound)
        {
            Delete(sql, key);
        }

        sql.Prepare($"DELETE FROM SeriesChunks WHERE {HostKeys.InRange}").BindRange(hostId).Execute();
    }

    public static long PartBytes(IReadTransaction sql, ChunkKey key) => sql
        .Prepare("SELECT sum(length(Data)) FROM ChunkParts WHERE Id >= ? AND Id < ?")
        .Bind(key.FirstPart).Bind(key.FirstPart + key.Parts).ReadInteger() ?? 0;

    private static StoredChunk Open(IReadTransaction sql, ChunkKey key, byte[] header, ArchivePlan? plan, DamagedRows damage) =>
        new(key, Chunk.Read(header, plan, (chunk, index) =>
        {
            var id = key.FirstPart + index;
            using var row = sql.Prepare("SELECT Checksum, Data FROM ChunkParts WHERE Id = ?").Bind(id);
            return row.Step() && row.Blob(1) is var data && RowChecksum.Of(data, id) == row.Integer(0)
                ? data.ToArray()
                : damage.Noted<byte[]>(new(PartsName, id, HostKeys.HostOf(key.Id),
                    $"the samples of {(key.Parts > 1 ? "some" : "all")} series from {Iso(chunk.Since)} to {Iso(chunk.Until)}"));
        }));

    private static string Iso(long time) => Instants.Iso(DateTimeOffset.FromUnixTimeMilliseconds(time));
}
