using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Hosts.Sqlite;

internal static class BootTable
{
    public static List<DateTimeOffset> ReadReboots(IReadTransaction sql, long hostId) => sql.Prepare("""
        SELECT FirstSeen
        FROM (SELECT Boot, FirstSeen, row_number() OVER (PARTITION BY Via ORDER BY FirstSeen) AS Place
            FROM Boots WHERE HostId = ?)
        WHERE Place > 1 AND Boot <> '' ORDER BY FirstSeen DESC
        """).Bind(hostId).ReadAll(row => row.Time(0));

    /// <summary>False if the boot was known from an earlier time.</summary>
    public static bool Save(IWriteTransaction sql, long hostId, string via, string boot, DateTimeOffset seen) => sql.Prepare("""
        INSERT INTO Boots (HostId, Via, Boot, FirstSeen) VALUES (?, ?, ?, ?)
        ON CONFLICT DO UPDATE SET FirstSeen = excluded.FirstSeen WHERE excluded.FirstSeen < FirstSeen
        """).Bind(hostId).Bind(via).Bind(boot).Bind(seen).Execute() > 0;

    public static void Prune(IWriteTransaction sql, long hostId, int keepAtMost) => sql.Prepare("""
        DELETE FROM Boots WHERE rowid IN (SELECT rowid FROM Boots WHERE HostId = ? ORDER BY FirstSeen DESC LIMIT -1 OFFSET ?)
        """).Bind(hostId).Bind(keepAtMost).Execute();

    public static void Copy(IWriteTransaction sql, long fromHostId, long toHostId) => sql.Prepare("""
        INSERT INTO Boots (HostId, Via, Boot, FirstSeen) SELECT ?, Via, Boot, FirstSeen FROM Boots WHERE HostId = ?
        ON CONFLICT DO UPDATE SET FirstSeen = min(FirstSeen, excluded.FirstSeen)
        """).Bind(toHostId).Bind(fromHostId).Execute();
}
