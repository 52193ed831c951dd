using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Operations.OwnEye.Sqlite;

internal static class OwnEyeTable
{
    public static (string? Name, long? HostId) Read(IReadTransaction sql) => sql.Prepare("SELECT Name, HostId FROM OwnEye")
        .ReadAll(row => (row.Text(0), row.IsNull(1) ? (long?)null : row.Integer(1))).FirstOrDefault();

    public static void Save(IWriteTransaction sql, string name, long? hostId)
    {
        sql.Execute("DELETE FROM OwnEye");
        sql.Prepare("INSERT INTO OwnEye (Name, HostId) VALUES (?, ?)").Bind(name).Bind(hostId).Execute();
    }
}
