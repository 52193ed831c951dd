using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

internal readonly record struct BlockKey(long HostId, int Resolution, long Position, int Series);

internal static class BlockTable
{
    private const string IsKey = "HostId = ? AND Resolution = ? AND Position = ? AND Series = ?";

    /// <summary>A block that is not stored has only unknown rows.</summary>
    public static Block Read(IReadTransaction sql, BlockKey key)
    {
        using var row = sql.Prepare($"SELECT Data FROM SeriesBlocks WHERE {IsKey}").BindKey(key);
        return row.Step() ? Block.Read(row.Blob(0)) : new();
    }

    /// <summary>The first position from the key's on at which any series of the host has a block.</summary>
    public static long? NextPosition(IReadTransaction sql, BlockKey key) => sql
        .Prepare("SELECT Position FROM SeriesBlocks WHERE HostId = ? AND Resolution = ? AND Position >= ? ORDER BY 1 LIMIT 1")
        .Bind(key.HostId).Bind(key.Resolution).Bind(key.Position).ReadInteger();

    /// <summary>The keys that may be stored, from one up to but not including a position. Gaps cost nothing.</summary>
    public static IEnumerable<BlockKey> Keys(IReadTransaction sql, BlockKey key, long until)
    {
        while (key.Position < until && NextPosition(sql, key) is { } position && position < until)
        {
            yield return key with { Position = position };
            key = key with { Position = position + 1 };
        }
    }

    public static void Save(IWriteTransaction sql, BlockKey key, byte[] data) => sql
        .Prepare("INSERT INTO SeriesBlocks (HostId, Resolution, Position, Series, Data) VALUES (?, ?, ?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Data = excluded.Data")
        .BindKey(key).Bind(data).Execute();

    public static void Delete(IWriteTransaction sql, BlockKey key) =>
        sql.Prepare($"DELETE FROM SeriesBlocks WHERE {IsKey}").BindKey(key).Execute();

    public static void DeleteHost(IWriteTransaction sql, long hostId) =>
        sql.Prepare("DELETE FROM SeriesBlocks WHERE HostId = ?").Bind(hostId).Execute();

    public static void DeleteSeries(IWriteTransaction sql, long hostId, int series) =>
        sql.Prepare("DELETE FROM SeriesBlocks WHERE HostId = ? AND Series = ?").Bind(hostId).Bind(series).Execute();

    private static SqliteStatement BindKey(this SqliteStatement statement, BlockKey key) =>
        statement.Bind(key.HostId).Bind(key.Resolution).Bind(key.Position).Bind(key.Series);
}
