using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Alerting.Delivery.Sqlite;

internal static class WatchdogTable
{
    /// <summary>A write whose only purpose is to show that writes succeed.</summary>
    public static void Touch(IWriteTransaction sql) =>
        sql.Execute("INSERT INTO Watchdog (Id, Writes) VALUES (1, 1) ON CONFLICT DO UPDATE SET Writes = Writes + 1");
}
