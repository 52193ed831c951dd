using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

internal readonly record struct BlockKey(long HostId, int Resolution, long Position, int Series)
{
    public long ChecksumOf(ReadOnlySpan<byte> data) => RowChecksum.Of(data, HostId, Resolution, Position, Series);
}

internal static class BlockTable
{
    public const string Name = "SeriesBlocks";

    private const string Key = "HostId, Resolution, Position, Series";
    private const string IsKey = "HostId = ? AND Resolution = ? AND Position = ? AND Series = ?";

    /// <summary>A block that is not stored, or is damaged, has only unknown rows.</summary>
    public static Block Read(IReadTransaction sql, BlockKey key, DamagedRows damage)
    {
        using var row = sql.Prepare($"SELECT Data, Checksum, rowid FROM SeriesBlocks WHERE {IsKey}").BindKey(key);
        return !row.Step() ? new()
            : (key.ChecksumOf(row.Blob(0)) == row.Integer(1) ? Decoding.Try(() => Block.Read(row.Blob(0))) : null)
                ?? damage.Noted<Block>(new(Name, row.Integer(2), key.HostId, Loss(sql, key)))
                ?? new();
    }

    /// <summary>The first position from the key's on at which any series of the host has a block.</summary>
    public static long? NextPosition(IReadTransaction sql, BlockKey key) => sql
        .Prepare("SELECT Position FROM SeriesBlocks WHERE HostId = ? AND Resolution = ? AND Position >= ? ORDER BY 1 LIMIT 1")
        .Bind(key.HostId).Bind(key.Resolution).Bind(key.Position).ReadInteger();

    public static bool HasAny(IReadTransaction sql, long hostId) =>
        sql.Prepare("SELECT 1 FROM SeriesBlocks WHERE HostId = ?").Bind(hostId).ReadInteger() is not null;

    public static List<BlockKey> Keys(IReadTransaction sql, long hostId) =>
        sql.Prepare($"SELECT {Key} FROM SeriesBlocks WHERE HostId = ?").Bind(hostId).ReadAll(ReadKey);

    public static List<BlockKey> KeyOf(IReadTransaction sql, long rowId) =>
        sql.Prepare($"SELECT {Key} FROM SeriesBlocks WHERE rowid = ?").Bind(rowId).ReadAll(ReadKey);

    public static void Save(IWriteTransaction sql, BlockKey key, byte[] data) => sql
        .Prepare($"INSERT INTO SeriesBlocks ({Key}, Data, Checksum) VALUES (?, ?, ?, ?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Data = excluded.Data, Checksum = excluded.Checksum")
        .BindKey(key).Bind(data).Bind(key.ChecksumOf(data)).Execute();

    public static void AddChecksum(IWriteTransaction sql, BlockKey key) => sql
        .Prepare($"SELECT Data, rowid FROM SeriesBlocks WHERE {IsKey}").BindKey(key)
        .ReadAll(row => (Id: row.Integer(1), Checksum: key.ChecksumOf(row.Blob(0))))
        .ForEach(each => sql.Prepare("UPDATE SeriesBlocks SET Checksum = ? WHERE rowid = ?")
            .Bind(each.Checksum).Bind(each.Id).Execute());

    public static void Delete(IWriteTransaction sql, BlockKey key) =>
        sql.Prepare($"DELETE FROM SeriesBlocks WHERE {IsKey}").BindKey(key).Execute();

    public static void DeleteHost(IWriteTransaction sql, long hostId) =>
        sql.Prepare("DELETE FROM SeriesBlocks WHERE HostId = ?").Bind(hostId).Execute();

    /// <summary>Of the host's blocks that have a neighbour on each side, and so were written from first row to last.</summary>
    public static (long Blocks, double Bytes) MeasureFull(IReadTransaction sql, long hostId, int resolution)
    {
        const string Neighbour = "EXISTS (SELECT 1 FROM SeriesBlocks n "
            + "WHERE n.HostId = b.HostId AND n.Resolution = b.Resolution AND n.Series = b.Series AND n.Position = b.Position";
        using var row = sql.Prepare("SELECT count(*), total(length(Data)) FROM SeriesBlocks b WHERE HostId = ?1 "
            + "AND Resolution = ?2 AND Position >= (SELECT max(Position) - 3 FROM SeriesBlocks WHERE HostId = ?1 "
            + $"AND Resolution = ?2) AND {Neighbour} - 1) AND {Neighbour} + 1)");
        row.Bind(hostId).Bind(resolution).Step();
        return (row.Integer(0), row.Real(1));
    }

    private static string Loss(IReadTransaction sql, BlockKey key)
    {
        var name = SeriesTable.ReadLabels(sql, key.HostId).Find(each => each.Number == key.Series).Label?.Name.OneLine();
        var start = Math.Clamp(key.Position * Block.Rows * key.Resolution, 0, DateTimeOffset.MaxValue.ToUnixTimeSeconds());
        return $"{Block.Rows} rows of {Durations.Describe(TimeSpan.FromSeconds(key.Resolution))} "
            + $"of {name ?? "a removed series"}, "
            + $"from {Instants.Iso(DateTimeOffset.FromUnixTimeSeconds(start))}";
    }

    private static BlockKey ReadKey(SqliteStatement row) =>
        new(row.Integer(0), (int)row.Integer(1), row.Integer(2), (int)row.Integer(3));

    private static SqliteStatement BindKey(this SqliteStatement statement, BlockKey key) =>
        statement.Bind(key.HostId).Bind(key.Resolution).Bind(key.Position).Bind(key.Series);
}
