using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Overview;

/// <summary>Fills the cache after a start, in the background, from every host's stored reports and series.</summary>
internal sealed class KeyMetricsLoader(
    HostRegistry hosts, KeyMetricsCache cache, ISeriesStore store, IHostApplicationLifetime lifetime, TimeProvider time,
    ILogger<KeyMetricsLoader> logger)
    : BackgroundService
{
    // Loading a large fleet takes long. A source that reports after this time gets its rates from its next report instead.
    private readonly DateTimeOffset _ratesUntil = time.GetUtcNow().AddSeconds(10);
    private readonly long[] _storedHosts = [.. hosts.All.Select(host => host.Id).Order()];

    public bool IsDone => ExecuteTask is { IsCompleted: true };

    // On a thread of its own, since it would hold one of the pool's for seconds.
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(
            () => RestoreAll(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // It waits until the Head listens. Traffic rates get a second pass, since they need a slow read of the series.
    private void RestoreAll(CancellationToken stopping)
    {
        WaitHandle.WaitAny([lifetime.ApplicationStarted.WaitHandle, stopping.WaitHandle]);
        ForEachReport(
            (_, _) => (float.NaN, float.NaN), known => known is null or { Interfaces: > 0, Rates.In: float.NaN }, stopping);
        ForEachReport(StoredRates, known => known is { Interfaces: > 0, Rates.In: float.NaN }, stopping);
    }

    private void ForEachReport(
        Func<MonitoredHost, Report, (float In, float Out)> rates, Func<KeyMetrics?, bool> isLacking, CancellationToken stopping)
    {
        foreach (var host in _storedHosts.TakeWhile(_ => !stopping.IsCancellationRequested).Select(hosts.Find)
            .OfType<MonitoredHost>())
        {
            try
            {
                foreach (var source in host.Sources)
                {
                    var known = cache.Of(host, source);
                    if (isLacking(known) && (known is null || source.Arrival < _ratesUntil)
                        && hosts.ReadReport(host, source) is { } sent)
                    {
                        var report = InStoredUnits(host, sent);
                        cache.Restore(host, source, KeyMetrics.Of(report, null).WithRates(rates(host, report)));
                    }
                }
            }
            catch (Exception error)
            {
                // One host's damaged row must not stop the Head.
                logger.LogWarning(6007, "Host number {Id} lacks figures until its next report: {Cause}", host.Id, error.Message);
            }
        }
    }

    // A report is kept as it was sent, but its figures were taken after its values had been converted.
    private Report InStoredUnits(MonitoredHost host, Report report)
    {
        var units = store.Labels(host.Id).ToDictionary(label => label.Name, label => label.Unit);
        return report with { Samples = [.. report.Samples.Select(Fitted)] };

        Sample Fitted(Sample sample) => sample.Value.IsKnown && units.GetValueOrDefault(sample.Name) is [_, ..] stored
            ? SeriesUnits.Converted(sample, stored) ?? sample
            : sample;
    }

    private (float In, float Out) StoredRates(MonitoredHost host, Report report)
    {
        var counters = report.Samples.Where(sample => TrafficTotals.KindOf(sample) is not null).ToList();
        if (!counters.TrueForAll(TrafficTotals.IsStacked))
        {
            counters.RemoveAll(TrafficTotals.IsStacked);
        }

        var end = report.Time.ToUnixTimeSeconds();
        var rows = counters.Count == 0
            ? []
            : store.Read(host.Id, counters.ConvertAll(sample => sample.Name), new(end - 1, end, IncludeOpenRows: true));
        var known = counters.Zip(rows, (sample, each) => (Kind: TrafficTotals.KindOf(sample)!.Value, Rate: each.Average[^1]))
            .Where(each => double.IsFinite(each.Rate))
            .ToList();
        return known.Count == 0 ? (float.NaN, float.NaN) : (Sum(isIn: true), Sum(isIn: false));

        float Sum(bool isIn) => (float)known.Where(each => each.Kind.IsIn == isIn).Sum(each => each.Rate * each.Kind.Bits / 8);
    }
}
