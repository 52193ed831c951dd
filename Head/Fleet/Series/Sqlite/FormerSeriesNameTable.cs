using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Each row leads straight to the latest name, however many lay between.</summary>
internal static class FormerSeriesNameTable
{
    public static string? Find(IReadTransaction sql, long hostId, string name) => sql
        .Prepare("SELECT NewName FROM FormerSeriesNames WHERE HostId = ? AND Name = ?").Bind(hostId).Bind(name)
        .ReadAll(row => row.Text(0)).FirstOrDefault();

    public static void Add(IWriteTransaction sql, long hostId, string name, string newName)
    {
        sql.Prepare("UPDATE FormerSeriesNames SET NewName = ? WHERE HostId = ? AND NewName = ?")
            .Bind(newName).Bind(hostId).Bind(name).Execute();
        sql.Prepare("INSERT OR REPLACE INTO FormerSeriesNames (HostId, Name, NewName) VALUES (?, ?, ?)")
            .Bind(hostId).Bind(name).Bind(newName).Execute();
    }

    public static void DeleteLeadingTo(IWriteTransaction sql, long hostId, string name) =>
        sql.Prepare("DELETE FROM FormerSeriesNames WHERE HostId = ? AND NewName = ?").Bind(hostId).Bind(name).Execute();

    public static void Move(IWriteTransaction sql, long hostId, long targetId) =>
        sql.Prepare("UPDATE OR IGNORE FormerSeriesNames SET HostId = ? WHERE HostId = ?").Bind(targetId).Bind(hostId).Execute();
}
