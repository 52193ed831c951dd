using Argus.Head.Alerting.Alerts.Sqlite;

namespace Argus.Head.Alerting.Alerts;

/// <summary>
/// Open alerts in memory for any thread to read, and cleared ones on disk. Only the database's writer changes them.
/// </summary>
internal sealed class AlertStore(Database database)
{
    private const int MaxHistory = 200_000;

    private static readonly TimeSpan Retention = TimeSpan.FromDays(400);

    private readonly StagedMap<long, IReadOnlyList<Alert>> _openByHost = new(database.Read(AlertTable.ReadOpen)
        .GroupBy(alert => alert.HostId, (host, alerts) => KeyValuePair.Create(host, (IReadOnlyList<Alert>)[.. alerts])));

    public IEnumerable<long> HostsWithActive => _openByHost.Values.Select(alerts => alerts[0].HostId);

    /// <summary>All pending and firing alerts, the newest first.</summary>
    public IReadOnlyList<Alert> Active() =>
        [.. _openByHost.Values.SelectMany(alerts => alerts).OrderByDescending(alert => alert.Id)];

    /// <summary>A host's pending and firing alerts, the oldest first.</summary>
    public IReadOnlyList<Alert> Active(long hostId) => _openByHost.Find(hostId) ?? [];

    public IReadOnlyList<Alert> Find(AlertSearch search, int skip, int take) =>
        database.Read(sql => AlertQueries.Find(sql, search, skip, take));

    public int Count(AlertSearch search) => database.Read(sql => AlertQueries.Count(sql, search));

    /// <summary>
    /// Stores a new or changed alert, and gives it with its id. One that ended while pending leaves no history.
    /// </summary>
    public static Alert Save(IWriteTransaction transaction, Alert alert)
    {
        if (alert is not { Cleared: not null, Raised: null })
        {
            return AlertTable.Save(transaction, alert);
        }

        AlertTable.Delete(transaction, alert.Id);
        return alert;
    }

    public static void Prune(IWriteTransaction transaction, DateTimeOffset now)
    {
        AlertTable.Prune(transaction, now - Retention, MaxHistory);
        FinalClearTable.Prune(transaction, now - Retention);
    }

    public void SetActive(IWriteTransaction transaction, long hostId, IReadOnlyList<Alert> alerts) =>
        _openByHost.Set(transaction, hostId, alerts.Count > 0 ? alerts : null);
}
