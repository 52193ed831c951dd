using System.Diagnostics;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Processing;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History;

/// <summary>
/// Evaluates hosts one after another on read snapshots. It writes only for a host that has or gets an alert.
/// </summary>
internal sealed class HistoryEvaluator(
    HostRegistry hosts, ISeriesStore store, AlertStore alerts, AlertProcessor processor, Database database, RunningConfig config,
    RetentionClock clock, TimeProvider time, ILogger<HistoryEvaluator> logger) : PeriodicService(TimeSpan.FromSeconds(2), time)
{
    private const int RetrySeconds = 300;

    private static readonly TimeSpan Burst = TimeSpan.FromMilliseconds(50);

    private readonly AsyncSemaphore _oneRound = new(1);
    private Dictionary<long, (MonitoredHost Host, HostResults Results)> _known = [];
    private TriggerSettings? _settings;
    private HistoryTriggers _triggers = new([]);
    private long _lastRound;

    /// <summary>Evaluates whatever is due, and completes once the alerts are stored.</summary>
    public Task EvaluateDueAsync(CancellationToken cancellation) => _oneRound.RunAloneAsync(async () =>
    {
        // Even without a condition a new configuration gets one round, which clears the alerts of those that were taken out.
        var (settings, now) = (config.Get<TriggerSettings>(), Time.GetUtcNow().ToUnixTimeSeconds());
        var startsOver = !ReferenceEquals(settings, _settings) || now < _lastRound;
        if (startsOver)
        {
            (_settings, _triggers, _known) = (settings, new(settings.Triggers.Values), []);
        }

        _lastRound = now;
        if (startsOver || _triggers.Triggers.Count > 0)
        {
            await RoundAsync(cancellation);
        }
    }, cancellation);

    protected override Task TickAsync(CancellationToken stopping) => EvaluateDueAsync(stopping);

    private async Task RoundAsync(CancellationToken cancellation)
    {
        List<Task> evaluated = [];
        var burst = Stopwatch.StartNew();
        foreach (var host in hosts.All.Where(host => host.HasReported))
        {
            if (ResultsOf(host) is var results && results.NextDue <= _lastRound)
            {
                evaluated.Add(EvaluateAsync(host, results));
            }

            // Resting as long as it worked holds it to half a processor. This is real time, not the Head's clock.
            if (burst.Elapsed > Burst)
            {
                await Task.WhenAll([.. evaluated, Task.Delay(burst.Elapsed, cancellation)]);
                evaluated.Clear();
                burst.Restart();
            }
        }

        await Task.WhenAll(evaluated);
        if (_known.Count > hosts.Count)
        {
            _known = _known.Where(entry => hosts.Find(entry.Key) is not null).ToDictionary();
        }
    }

    // A host's name and tags decide which conditions are its own.
    private HostResults ResultsOf(MonitoredHost host)
    {
        if (!_known.TryGetValue(host.Id, out var known) || !ReferenceEquals(known.Host, host))
        {
            var conditions = _triggers.For(host);
            known = _known[host.Id] =
                (host, known.Results?.Conditions.SequenceEqual(conditions) == true ? known.Results : new(host.Id, conditions));
        }

        return known.Results;
    }

    private async Task EvaluateAsync(MonitoredHost host, HostResults results)
    {
        var now = Time.GetUtcNow().ToUnixTimeSeconds();
        try
        {
            var findings = _triggers.Findings(host, await results.UpdateAsync(store, now, clock.Jump?.Seconds ?? 0));
            if (findings.Matches.Count > 0 || alerts.Active(host.Id).Any(alert => alert.Kind == AlertKind.History))
            {
                await database.WriteAsync(transaction =>
                {
                    if (hosts.Find(host.Id) is { } current)
                    {
                        processor.ObserveHistory(transaction, current, findings);
                    }
                });
            }
        }
        catch (Exception error)
        {
            // Whatever is wrong with one host's series must not stop the Head or the evaluation of the others.
            logger.LogError(4012, "The history of {Host} could not be judged: {Cause}", host.Name.OneLine(), error.Message);
            results.Postpone(now + RetrySeconds);
        }
    }
}
