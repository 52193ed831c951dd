using System.Collections.Concurrent;
using Argus.Head.Fleet.Events.Sqlite;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Events;

/// <param name="Added">Those that the Head did not have yet.</param>
/// <param name="Warning">For the sender; null if none was left out.</param>
internal readonly record struct AppendedEvents(IReadOnlyList<ReportEvent> Added, string? Warning);

/// <summary>Keeps each event once for its host, probe and id.</summary>
internal sealed class EventStore(Database database, TimeProvider time) : IHostData
{
    /// <summary>The probe name of the Head's own events.</summary>
    public const string HeadProbe = "argus";

    private const long Hour = 3_600_000;

    private readonly ConcurrentDictionary<long, bool> _grown = [];

    public IReadOnlyList<StoredEvent> Find(EventSearch search, int skip, int take) =>
        database.Read(sql => EventTable.Find(sql, search, skip, take));

    public int Count(EventSearch search) => database.Read(sql => EventTable.Count(sql, search));

    /// <summary>The hosts that have gained events since the last call.</summary>
    public IEnumerable<long> TakeGrown() => _grown.Keys.Where(host => _grown.TryRemove(host, out _));

    /// <summary>The rate is by the hour in which they happened, so that a spool's many hours are not taken for a flood.</summary>
    public AppendedEvents Append(IWriteTransaction transaction, long hostId, Report report, LimitSettings limits)
    {
        if (report.Events.Count == 0)
        {
            return new([], null);
        }

        var limit = limits[Limit.EventsPerHour];
        Dictionary<(long, EventSeverity), long> byHour = [];
        Dictionary<EventSeverity, int> inReport = [];
        List<ReportEvent> added = [], dropped = [];
        var distinct = report.Events.GroupBy(each => (each.Probe, each.Id), (_, same) => same.MaxBy(each => each.Severity)!);
        foreach (var each in distinct.Where(each => !EventTable.Has(transaction, hostId, each)))
        {
            var hour = each.Time.ToUnixTimeMilliseconds() / Hour;
            var count = byHour.TryGetValue((hour, each.Severity), out var known)
                ? known
                : EventTable.Count(transaction, hostId, each.Severity, hour * Hour, (hour + 1) * Hour);
            var fits = count < limit && (inReport[each.Severity] = inReport.GetValueOrDefault(each.Severity) + 1) <= limit;
            byHour[(hour, each.Severity)] = count + (fits ? 1 : 0);
            (fits ? added : dropped).Add(each);
        }

        added.ForEach(each => EventTable.Insert(transaction, hostId, each, report.Arrival));
        _grown[hostId] = true;
        if (dropped.Count == 0)
        {
            return new(added, null);
        }

        var warning =
            $"the host has too many events in an hour, so {dropped.Count:N0} were left out {limits.Cite(Limit.EventsPerHour)}";
        var overflow = Overflow(dropped, report.Arrival, limits);
        if (EventTable.Insert(transaction, hostId, overflow, report.Arrival))
        {
            added.Add(overflow);
        }

        return new(added, warning);
    }

    /// <summary>Records something that the Head has done or seen.</summary>
    public ReportEvent AddOwn(IWriteTransaction transaction, long hostId, EventSeverity severity, string key, string text)
    {
        var now = time.GetUtcNow();
        var own = new ReportEvent(
            HeadProbe, Guid.NewGuid().ToString("N"), now, severity, key, text.Shortened(ReportEvent.MaxTextLength));
        EventTable.Insert(transaction, hostId, own, now);
        _grown[hostId] = true;
        return own;
    }

    public void RetireSource(IWriteTransaction transaction, MonitoredHost host, ReportSource source, string reason) => AddOwn(
        transaction, host.Id, EventSeverity.Info, "sources",
        $"Reports from {source.Name(host.Name)} are no longer expected ({reason})");

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        EventTable.Move(transaction, host.Id, target.Id);
        _grown[target.Id] = true;
    }

    // A flood must not hide the one event that matters, so the worst that was left out is quoted, once an hour.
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
}
