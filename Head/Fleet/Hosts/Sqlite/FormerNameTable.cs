using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Hosts.Sqlite;

internal static class FormerNameTable
{
    /// <summary>The earliest first.</summary>
    public static List<(string Name, long HostId)> ReadAll(IReadTransaction sql) =>
        sql.Prepare("SELECT Name, HostId FROM FormerHostNames ORDER BY Id").ReadAll(row => (row.Text(0)!, row.Integer(1)));

    public static void Add(IWriteTransaction sql, string name, long hostId) =>
        sql.Prepare("INSERT INTO FormerHostNames (Name, HostId) VALUES (?, ?)").Bind(name).Bind(hostId).Execute();

    public static void Move(IWriteTransaction sql, long hostId, long targetId) =>
        sql.Prepare("UPDATE FormerHostNames SET HostId = ? WHERE HostId = ?").Bind(targetId).Bind(hostId).Execute();
}
