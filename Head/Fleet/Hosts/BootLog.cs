using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Fleet.Hosts;

/// <summary>When each of a host's boots was first seen. Every one but the earliest is a reboot.</summary>
internal sealed class BootLog(Database database) : IHostData
{
    private const int MaxKept = 500;

    /// <summary>The time of the first report after each, the latest first.</summary>
    public IReadOnlyList<DateTimeOffset> Reboots(long hostId) => database.Read(sql =>
    {
        using var row = sql.Prepare("""
            SELECT FirstSeen FROM (SELECT Boot, FirstSeen, row_number() OVER (PARTITION BY Via ORDER BY FirstSeen) AS Place FROM Boots WHERE HostId = ?)
            WHERE Place > 1 AND Boot <> '' ORDER BY FirstSeen DESC
            """).Bind(hostId);
        List<DateTimeOffset> times = [];
        while (row.Step())
        {
            times.Add(DateTimeOffset.FromUnixTimeMilliseconds(row.Integer(0)));
        }

        return times;
    });

    public static void Record(SqliteSession sql, long hostId, Report report, string via, ReportSource? previous)
    {
        // An SNMP poll names no boot until it has seen a restart, so the nameless one before that counts too.
        var boot = report.Boot ?? (previous is null && report.Via.Length > 0 ? "" : null);
        if (boot is null || (!report.IsReplay && previous?.Boots.Recent is [var current, ..] && current == boot))
        {
            return;
        }

        var changed = sql
            .Prepare("INSERT INTO Boots (HostId, Via, Boot, FirstSeen) VALUES (?, ?, ?, ?) "
                + "ON CONFLICT DO UPDATE SET FirstSeen = excluded.FirstSeen WHERE excluded.FirstSeen < FirstSeen")
            .Bind(hostId).Bind(via).Bind(boot).Bind(report.Time.ToUnixTimeMilliseconds()).Execute();
        if (changed > 0 && previous is not null)
        {
            sql.Prepare("DELETE FROM Boots WHERE rowid IN (SELECT rowid FROM Boots WHERE HostId = ? ORDER BY FirstSeen DESC "
                + "LIMIT -1 OFFSET ?)")
                .Bind(hostId).Bind(MaxKept).Execute();
        }
    }

    public void RemoveHost(WriteTransaction transaction, MonitoredHost host) =>
        transaction.Sql.Prepare("DELETE FROM Boots WHERE HostId = ?").Bind(host.Id).Execute();

    public void MergeHost(WriteTransaction transaction, MonitoredHost host, MonitoredHost target) => transaction.Sql
        .Prepare("INSERT INTO Boots (HostId, Via, Boot, FirstSeen) SELECT ?, Via, Boot, FirstSeen FROM Boots WHERE HostId = ? "
            + "ON CONFLICT DO UPDATE SET FirstSeen = min(FirstSeen, excluded.FirstSeen)")
        .Bind(target.Id).Bind(host.Id).Execute();
}
