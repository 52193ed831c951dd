using System.Collections.Concurrent;
using Argus.Head.Hosts;
using Argus.Head.Reports;
using Argus.Head.Storage;

namespace Argus.Head.Overview;

/// <summary>The figures of each host and Eye, in memory alone. <see cref="FigureRestorer"/> brings them back after a restart.</summary>
internal sealed class LatestFigures(HostRegistry hosts) : IHostData
{
    private readonly ConcurrentDictionary<(long Host, string Via), Figures> _bySource = [];

    public Figures? Of(MonitoredHost host, ReportSource source) => _bySource.GetValueOrDefault((host.Id, source.Via));

    public void Record(WriteTransaction transaction, MonitoredHost host, Report report)
    {
        var key = (host.Id, host.Source(report.Via)!.Via);
        transaction.OnCommit(() => _bySource[key] = Figures.Of(report, _bySource.GetValueOrDefault(key)));
    }

    /// <summary>A report that has arrived meanwhile stays, and gains the rates that it had nothing to work out from.</summary>
    public void Restore(MonitoredHost host, ReportSource source, Figures stored)
    {
        _bySource.AddOrUpdate((host.Id, source.Via), stored, (_, live) => float.IsNaN(live.Rates.In) ? live.WithRates(live.RatesSince(stored)) : live);
        if (hosts.Find(host.Id) is null)
        {
            Forget(host);
        }
    }

    public void RemoveHost(WriteTransaction transaction, MonitoredHost host) => transaction.OnCommit(() => Forget(host));

    public void MergeHost(WriteTransaction transaction, MonitoredHost host, MonitoredHost heir)
    {
        // The heir keeps its own latest reports, and so its own figures.
    }

    private void Forget(MonitoredHost host)
    {
        foreach (var source in host.Sources)
        {
            _bySource.TryRemove((host.Id, source.Via), out _);
        }
    }
}
