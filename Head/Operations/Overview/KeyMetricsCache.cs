using System.Collections.Concurrent;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Overview;

/// <summary>
/// The key metrics of each source, in memory alone. <see cref="KeyMetricsLoader"/> brings them back after a restart.
/// </summary>
internal sealed class KeyMetricsCache(HostRegistry hosts) : IHostData
{
    private readonly ConcurrentDictionary<(long Host, int Source), KeyMetrics> _bySource = [];

    /// <summary>With the id of the host.</summary>
    public event Action<long>? Changed;

    public KeyMetrics? Of(MonitoredHost host, ReportSource source) => _bySource.GetValueOrDefault((host.Id, source.Number));

    public void Record(IWriteTransaction transaction, RecordedReport recorded, Report report)
    {
        var key = (recorded.Host.Id, recorded.Source.Number);
        transaction.OnCommit(() =>
        {
            _bySource[key] = KeyMetrics.Of(report, _bySource.GetValueOrDefault(key));
            Changed?.Invoke(key.Id);
        });
    }

    /// <summary>A report that has arrived meanwhile stays, and gains the rates that it had nothing to work out from.</summary>
    public void Restore(MonitoredHost host, ReportSource source, KeyMetrics stored)
    {
        _bySource.AddOrUpdate((host.Id, source.Number), stored, (_, live) =>
            float.IsNaN(live.Rates.In) ? live.WithRates(live.RatesSince(stored)) : live);
        Changed?.Invoke(host.Id);
        if (hosts.Find(host.Id) is null)
        {
            Forget(host);
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host) => transaction.OnCommit(() => Forget(host));

    public void RetireSource(IWriteTransaction transaction, MonitoredHost host, ReportSource source, string reason) =>
        transaction.OnCommit(() => _bySource.TryRemove((host.Id, source.Number), out _));

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        // The target keeps its own latest reports, and so its own key metrics.
    }

    private void Forget(MonitoredHost host)
    {
        foreach (var source in host.Sources)
        {
            _bySource.TryRemove((host.Id, source.Number), out _);
        }
    }
}
