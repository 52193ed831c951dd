using Argus.Eye.Embedding;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.OwnEye;

/// <summary>The Eye's default probes, so that a new Head shows live data at once, and the configuration's checks.</summary>
internal sealed class OwnEyeService(
    OwnEyeOptions options, OwnReports reports, RunningConfig config, TimeProvider time, IHostApplicationLifetime lifetime,
    ILogger<OwnEyeService> logger) : BackgroundService
{
    private const int LongestIntervalSeconds = 60;

    private bool _hasRetiredOldChecks;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A check may be aimed at this Head, which does not listen yet.
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stoppingToken);
        await Task.Delay(Timeout.Infinite, listening.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var eye = new EmbeddedEye("head", options.Tags, options.WatchesThisMachine, IntervalSeconds, time);
        while (!stoppingToken.IsCancellationRequested)
        {
            // A reload ends the wait for the next round, but not a round under way.
            using var outdated = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            var reloaded = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            void OnReload(HeadConfig _) => reloaded.TrySetResult();
            config.Changed += OnReload;
            _hasRetiredOldChecks = false;
            var rounds = eye.RunAsync(
                config.Get<OwnChecks>().Probes, made => StoreAsync(made, stoppingToken), outdated.Token, stoppingToken);
            await Task.WhenAny(rounds, reloaded.Task);
            config.Changed -= OnReload;
            await outdated.CancelAsync();
            await rounds;
        }
    }

    private int IntervalSeconds() => Math.Min(config.Get<RrdSettings>().Step, LongestIntervalSeconds);

    private async Task StoreAsync(IReadOnlyList<OutgoingReport> made, CancellationToken stopping)
    {
        List<(long, int)?> stored = [];
        foreach (var report in made)
        {
            stored.Add(await reports.StoreAsync(report));
        }

        if (_hasRetiredOldChecks || stored.Contains(null))
        {
            return;
        }

        try
        {
            await reports.RetireAllButAsync(stored.Select(source => source!.Value).ToHashSet());
            _hasRetiredOldChecks = true;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            logger.LogError(6008, "Checks that the Head no longer runs could not be retired: {Cause}", error.Message);
        }
    }
}
