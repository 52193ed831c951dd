using Argus.Head.Fleet.Hosts.Sqlite;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>When each of a host's boots was first seen. Every one but the earliest is a reboot.</summary>
internal sealed class BootLog(Database database) : IHostData
{
    private const int MaxKept = 500;

    /// <summary>The time of the first report after each, the latest first.</summary>
    public IReadOnlyList<DateTimeOffset> Reboots(long hostId) => database.Read(sql => BootTable.ReadReboots(sql, hostId));

    public static void Record(IWriteTransaction sql, long hostId, Report report, string via, ReportSource? previous)
    {
        // An SNMP poll names no boot until it has seen a restart, so the nameless one before that counts too.
        var boot = report.Boot ?? (previous is null && report.Via.Length > 0 ? "" : null);
        if (boot is null || (!report.IsReplay && previous?.Boots.Recent is [var current, ..] && current == boot))
        {
            return;
        }

        if (BootTable.Save(sql, hostId, via, boot, report.Time) && previous is not null)
        {
            BootTable.Prune(sql, hostId, MaxKept);
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host) =>
        BootTable.Prune(transaction, host.Id, keepAtMost: 0);

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target) =>
        BootTable.Copy(transaction, host.Id, target.Id);
}
