using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

internal static class HeadTable
{
    public const string Name = "SeriesHeads";

    /// <summary>Every host, with its head if it has a sound one.</summary>
    public static List<(long HostId, SeriesHead? Head)> ReadAll(
        IReadTransaction sql, Interner<SampleLayout> layouts, DamagedRows damage)
    {
        SampleSet? likely = null;
        return sql.Prepare("SELECT Id, Checksum, Data FROM Hosts LEFT JOIN SeriesHeads USING (Id)").ReadAll(row =>
        {
            var hostId = row.Integer(0);
            var head = row.IsNull(1) ? null
                : RowChecksum.Of(row.Blob(2), hostId) == row.Integer(1) ? HeadFormat.Read(row.Blob(2), likely, layouts)
                : damage.Noted<SeriesHead>(new(Name, hostId, hostId, "nothing, since the other rows have all that it held"));
            likely = head?.Latest.LastOrDefault() ?? likely;
            return (hostId, head);
        });
    }

    public static void Save(IWriteTransaction sql, long hostId, ReadOnlySpan<byte> data) => sql
        .Prepare("INSERT INTO SeriesHeads (Id, Checksum, Data) VALUES (?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Checksum = excluded.Checksum, Data = excluded.Data")
        .Bind(hostId).Bind(RowChecksum.Of(data, hostId)).Bind(data).Execute();

    public static void Delete(IWriteTransaction sql, long hostId) =>
        sql.Prepare("DELETE FROM SeriesHeads WHERE Id = ?").Bind(hostId).Execute();
}
