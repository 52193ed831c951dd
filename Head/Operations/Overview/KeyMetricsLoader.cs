using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Overview;

/// <summary>
/// Fills the cache after a start, in the background, for the sources that have not reported since. The series' newest samples
/// would not do: only a report says which interfaces there are, which of them are stacked, and whose values these are.
/// </summary>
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
        OwnThread.Run(() => RestoreAllAsync(stoppingToken), CancellationToken.None).Unwrap();

    // It waits until the Head listens.
    private async Task RestoreAllAsync(CancellationToken stopping)
    {
        WaitHandle.WaitAny([lifetime.ApplicationStarted.WaitHandle, stopping.WaitHandle]);
        foreach (var host in _storedHosts.TakeWhile(_ => !stopping.IsCancellationRequested).Select(hosts.Find)
            .OfType<MonitoredHost>())
        {
            // Reports go first: each also spares this the work for its host.
            if (ThreadPool.PendingWorkItemCount > 2 * Environment.ProcessorCount)
            {
                stopping.WaitHandle.WaitOne(20);
            }

            try
            {
                foreach (var source in host.Sources.Where(source => IsLacking(host, source)))
                {
                    if (hosts.ReadReport(host, source) is { } sent)
                    {
                        var report = InStoredUnits(sent, await store.LabelsAsync(host.Id));
                        cache.Restore(host, source, KeyMetrics.Of(report, null).WithRates(await StoredRatesAsync(host, report)));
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

    private bool IsLacking(MonitoredHost host, ReportSource source) => cache.Of(host, source) is not { } known
        || (known is { Interfaces: > 0, Rates.In: float.NaN } && source.Arrival < _ratesUntil);

    // A report is kept as it was sent, but its figures were taken after its values had been converted.
    private static Report InStoredUnits(Report report, IReadOnlyList<SeriesLabel> labels)
    {
        var units = labels.ToDictionary(label => label.Name, label => label.Unit);
        return report with { Samples = [.. report.Samples.Select(Fitted)] };

        Sample Fitted(Sample sample) => sample.Value.IsKnown && units.GetValueOrDefault(sample.Name) is [_, ..] stored
            ? SeriesUnits.Converted(sample, stored) ?? sample
            : sample;
    }

    private async Task<(float In, float Out)> StoredRatesAsync(MonitoredHost host, Report report)
    {
        var counters = report.Samples.Where(sample => TrafficTotals.KindOf(sample) is not null).ToList();
        if (!counters.TrueForAll(TrafficTotals.IsStacked))
        {
            counters.RemoveAll(TrafficTotals.IsStacked);
        }

        var end = report.Time.ToUnixTimeSeconds();
        var names = counters.ConvertAll(sample => sample.Name);
        var rows = names is [] ? [] : await store.ReadAsync(host.Id, names, new(end - 1, end, IncludeOpenRows: true));
        var known = counters.Zip(rows, (sample, each) => (
                Kind: TrafficTotals.KindOf(sample)!.Value,
                Rate: sample.Type == SeriesType.Gauge ? sample.Value.Real : each.Average[^1]))
            .Where(each => double.IsFinite(each.Rate))
            .ToList();
        return known.Count == 0 ? (float.NaN, float.NaN) : (Sum(isIn: true), Sum(isIn: false));

        float Sum(bool isIn) => (float)known.Where(each => each.Kind.IsIn == isIn).Sum(each => each.Rate * each.Kind.Bits / 8);
    }
}
