using System.Collections.Concurrent;
using Argus.Head.Storage;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>Open alerts in memory for any thread to read, and cleared ones on disk. Only the database's writer changes them.</summary>
internal sealed class AlertStore(Database database)
{
    private const int MaxHistory = 200_000;

    private static readonly TimeSpan Retention = TimeSpan.FromDays(400);

    private readonly ConcurrentDictionary<long, IReadOnlyList<Alert>> _openByHost = new(database.Read(AlertTable.ReadOpen)
        .GroupBy(alert => alert.HostId, (host, alerts) => KeyValuePair.Create(host, (IReadOnlyList<Alert>)[.. alerts])));

    public IEnumerable<long> HostsWithActive => _openByHost.Select(entry => entry.Key);

    /// <summary>All pending and firing alerts, the newest first.</summary>
    public IReadOnlyList<Alert> Active() => [.. _openByHost.SelectMany(entry => entry.Value).OrderByDescending(alert => alert.Id)];

    /// <summary>A host's pending and firing alerts, the oldest first.</summary>
    public IReadOnlyList<Alert> Active(long hostId) => _openByHost.GetValueOrDefault(hostId, []);

    public IReadOnlyList<Alert> Find(AlertSearch search, int skip, int take) => database.Read(sql => search.Read(sql, skip, take));

    public int Count(AlertSearch search) => database.Read(search.Count);

    /// <summary>Raises and clears, the latest first. An event's alert id and kind identify it, and its text never changes.</summary>
    public IReadOnlyList<Notice> RecentEvents(int limit, long? hostId = null) => database.Read(sql =>
        AlertTable.ReadLastCleared(sql, hostId, limit).Select(alert => alert.ToNotice(NoticeKind.Cleared))
            .Concat(AlertTable.ReadLastRaised(sql, hostId, limit).Select(alert => alert.ToNotice(NoticeKind.Raised) with { Info = alert.RaisedInfo! }))
            .OrderByDescending(notice => (notice.Time, notice.AlertId))
            .Take(limit)
            .ToList());

    /// <summary>Stores a new or changed alert, and gives it with its id. One that ended while pending leaves no history.</summary>
    public static Alert Save(WriteTransaction transaction, Alert alert)
    {
        if (alert is not { Cleared: not null, Raised: null })
        {
            return AlertTable.Save(transaction.Sql, alert);
        }

        AlertTable.Delete(transaction.Sql, alert.Id);
        return alert;
    }

    public static void Prune(WriteTransaction transaction, DateTimeOffset now) => AlertTable.Prune(transaction.Sql, now - Retention, MaxHistory);

    public void SetActive(WriteTransaction transaction, long hostId, IReadOnlyList<Alert> alerts)
    {
        var before = Active(hostId);
        Put(hostId, alerts);
        transaction.OnRollback(() => Put(hostId, before));
    }

    private void Put(long hostId, IReadOnlyList<Alert> alerts)
    {
        if (alerts.Count > 0)
        {
            _openByHost[hostId] = alerts;
        }
        else
        {
            _openByHost.TryRemove(hostId, out _);
        }
    }
}
