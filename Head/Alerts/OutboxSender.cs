using System.Threading.Channels;
using Argus.Head.Configuration;
using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

/// <summary>Empties the outbox, with a lane for each action.</summary>
internal sealed class OutboxSender(
    Outbox outbox, ActionRunner runner, ActionStatuses statuses, AlertStore alerts, RunningConfig config, TimeProvider time, ILogger<OutboxSender> logger)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(3);

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(1);
    private readonly Dictionary<string, (DeliveryLane Lane, Task Work)> _lanes = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var abort = new CancellationTokenSource();
        await using var timer = time.CreateTimer(_ => Wake(), null, Interval, Interval);
        outbox.Added += Wake;
        try
        {
            do
            {
                StartIdleLanes(stoppingToken, abort.Token);
            }
            while (await _wakes.Reader.ReadAsync(stoppingToken));
        }
        finally
        {
            // A delivery that is cut short is repeated after the restart, so those under way get a moment to finish.
            outbox.Added -= Wake;
            abort.CancelAfter(StopGrace);
            await Task.WhenAll(_lanes.Values.Select(entry => entry.Work));
        }
    }

    private void Wake() => _wakes.Writer.TryWrite(true);

    private void StartIdleLanes(CancellationToken stopping, CancellationToken abort)
    {
        foreach (var name in config.Get<TriggerSettings>().Actions.Keys)
        {
            var (lane, work) = _lanes.TryGetValue(name, out var known) ? known : (new(outbox, runner, statuses, alerts, time, logger), Task.CompletedTask);
            _lanes[name] = (lane, work.IsCompleted ? DrainAsync(name, lane, stopping, abort) : work);
        }
    }

    private async Task DrainAsync(string name, DeliveryLane lane, CancellationToken stopping, CancellationToken abort)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested && config.Get<TriggerSettings>().Actions.TryGetValue(name, out var action))
        {
            more = await lane.DeliverNextAsync(action, abort);
        }
    }
}
