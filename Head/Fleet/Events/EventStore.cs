using System.Collections.Concurrent;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Limits;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;

namespace Argus.Head.Fleet.Events;

/// <param name="Added">Those that the Head did not have yet.</param>
/// <param name="Warning">For the sender; null if none was left out.</param>
internal readonly record struct AppendedEvents(IReadOnlyList<ReportEvent> Added, string? Warning);

/// <summary>Keeps each event once for its host, probe and id.</summary>
internal sealed class EventStore(Database database, TimeProvider time) : IHostData
{
    /// <summary>The probe under which the Head speaks for itself.</summary>
    public const string HeadProbe = "argus";

    private const long Hour = 3_600_000;

    private readonly ConcurrentDictionary<long, bool> _grown = [];

    public IReadOnlyList<StoredEvent> Find(EventSearch search, int skip, int take) =>
        database.Read(sql => search.Read(sql, skip, take));

    public int Count(EventSearch search) => database.Read(search.Count);

    /// <summary>The hosts that have gained events since the last call.</summary>
    public IEnumerable<long> TakeGrown() => _grown.Keys.Where(host => _grown.TryRemove(host, out _));

    /// <summary>The rate is by the hour in which they happened, so that a spool's many hours are not taken for a flood.</summary>
    public AppendedEvents Append(WriteTransaction transaction, long hostId, Report report, LimitSettings limits)
    {
        if (report.Events.Count == 0)
        {
            return new([], null);
        }

        var (sql, limit) = (transaction.Sql, limits[Limit.EventsPerHour]);
        Dictionary<(long, EventSeverity), long> byHour = [];
        Dictionary<EventSeverity, int> inReport = [];
        List<ReportEvent> added = [], dropped = [];
        var distinct = report.Events.GroupBy(each => (each.Probe, each.Id), (_, same) => same.MaxBy(each => each.Severity)!);
        foreach (var each in distinct.Where(each => !Has(sql, hostId, each)))
        {
            var hour = each.Time.ToUnixTimeMilliseconds() / Hour;
            var count = byHour.TryGetValue((hour, each.Severity), out var known)
                ? known
                : CountIn(sql, hostId, hour, each.Severity);
            var fits = count < limit && (inReport[each.Severity] = inReport.GetValueOrDefault(each.Severity) + 1) <= limit;
            byHour[(hour, each.Severity)] = count + (fits ? 1 : 0);
            (fits ? added : dropped).Add(each);
        }

        added.ForEach(each => Insert(sql, hostId, each, report.Arrival));
        _grown[hostId] = true;
        if (dropped.Count == 0)
        {
            return new(added, null);
        }

        var warning =
            $"the host has too many events in an hour, so {dropped.Count:N0} were left out {limits.Cite(Limit.EventsPerHour)}";
        if (Overflow(dropped, report.Arrival, limits) is var overflow && Insert(sql, hostId, overflow, report.Arrival))
        {
            added.Add(overflow);
        }

        return new(added, warning);
    }

    public void RetireSource(WriteTransaction transaction, MonitoredHost host, ReportSource source, string reason)
    {
        var now = time.GetUtcNow();
        var text = $"Reports from {source.Name(host.Name)} are no longer expected ({reason})";
        Insert(transaction.Sql, host.Id,
            new(HeadProbe, Guid.NewGuid().ToString("N"), now, EventSeverity.Info, "sources", text), now);
        _grown[host.Id] = true;
    }

    // The rows go with the host's, by their foreign key.
    public void RemoveHost(WriteTransaction transaction, MonitoredHost host)
    {
    }

    public void MergeHost(WriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        transaction.Sql.Prepare("UPDATE OR IGNORE Events SET HostId = ? WHERE HostId = ?").Bind(target.Id).Bind(host.Id).Execute();
        _grown[target.Id] = true;
    }

    // A flood must not hide the one event that matters, so the worst that was left out speaks for all, once an hour.
    private static ReportEvent Overflow(List<ReportEvent> dropped, DateTimeOffset arrival, LimitSettings limits)
    {
        var worst = dropped.MaxBy(each => each.Severity)!;
        var text = $"Events are being left out {limits.Cite(Limit.EventsPerHour)}. Among them, from {worst.Probe}: {worst.Text}";
        return new(
            HeadProbe,
            $"overflow-{arrival.ToUnixTimeMilliseconds() / Hour}-{worst.Severity.Word()}",
            arrival,
            worst.Severity == EventSeverity.Critical ? EventSeverity.Critical : EventSeverity.Warning,
            Limit.EventsPerHour.Name,
            text.Shortened(ReportEvent.MaxTextLength));
    }

    private static bool Has(SqliteSession sql, long hostId, ReportEvent reported)
    {
        using var row = sql.Prepare("SELECT 1 FROM Events WHERE HostId = ? AND Probe = ? AND EventId = ?")
            .Bind(hostId).Bind(reported.Probe).Bind(reported.Id);
        return row.Step();
    }

    private static long CountIn(SqliteSession sql, long hostId, long hour, EventSeverity severity)
    {
        using var row = sql.Prepare("SELECT count(*) FROM Events WHERE HostId = ? AND Time >= ? AND Time < ? AND Severity = ?")
            .Bind(hostId).Bind(hour * Hour).Bind((hour + 1) * Hour).Bind((long)severity);
        row.Step();
        return row.Integer(0);
    }

    private static bool Insert(SqliteSession sql, long hostId, ReportEvent reported, DateTimeOffset arrival) => sql
        .Prepare("INSERT OR IGNORE INTO Events (HostId, Probe, EventId, Time, Arrival, Severity, Key, Text) VALUES (?, ?, ?, "
            + "?, ?, ?, ?, ?)")
        .Bind(hostId).Bind(reported.Probe).Bind(reported.Id).Bind(reported.Time.ToUnixTimeMilliseconds())
        .Bind(arrival.ToUnixTimeMilliseconds())
        .Bind((long)reported.Severity).Bind(reported.Key).Bind(reported.Text).Execute() > 0;
}
