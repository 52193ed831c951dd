using Argus.Eye.Reports;

namespace Argus.Eye.Probes;

/// <summary>Runs all probes side by side and files their results into one report for each host.</summary>
internal sealed class ReportCollector(IReadOnlyList<ProbeLine> lines, ReportSettings settings, ProbeContext context)
    : IAsyncDisposable
{
    private readonly ProbeRunner[] _runners =
    [
        .. lines.Select(line =>
            new ProbeRunner(line.Probe, line.Probe.OwnTimeout ?? settings.ProbeTimeout + line.Probe.ExtraTime, context.Time)),
    ];

    private readonly string? _ownBoot = context.System.BootId;

    /// <exception cref="ProbeException">A probe that works in the background cannot start.</exception>
    public void Start()
    {
        foreach (var probe in lines.Select(line => line.Probe).OfType<IBackgroundProbe>())
        {
            probe.Start();
        }
    }

    public async Task<IReadOnlyList<OutgoingReport>> CollectAsync(CancellationToken stopping)
    {
        var now = context.Time.GetUtcNow();
        var results = await Task.WhenAll(_runners.Select(runner => runner.RunAsync(stopping)));
        return
        [
            .. lines.Zip(results)
                .GroupBy(pair => pair.First.Host, pair => pair.Second, StringComparer.OrdinalIgnoreCase)
                .Select(host => ReportOn(host.Key, [.. host], now)),
        ];
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var probe in lines.Select(line => line.Probe).OfType<IAsyncDisposable>())
        {
            await probe.DisposeAsync();
        }
    }

    private OutgoingReport ReportOn(string? host, ProbeResult[] results, DateTimeOffset now)
    {
        var probes = ReportLimiter.Within(settings.Limits, results.Select(r => r.Element));
        var report =
            new OutgoingReport(host ?? settings.Host, now, settings.HeartbeatSeconds, probes) { Source = settings.Source };
        return host is null
            ? report with { Boot = _ownBoot, Tags = settings.Tags }
            : report with { Boot = results.FirstOrDefault(r => r.Boot is not null)?.Boot, Via = settings.Host };
    }
}
