using System.Threading.Channels;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Empties the outbox, with a worker for each action.</summary>
internal sealed class OutboxSender(
    Outbox outbox, ActionRunner runner, ActionStatuses statuses, AlertStore alerts, RunningConfig config, TimeProvider time,
    ILogger<OutboxSender> logger)
    : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan StopGrace = TimeSpan.FromSeconds(3);

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(1);
    private readonly Dictionary<string, (DeliveryWorker Worker, Task Work)> _workers = [];
    private TaskCompletionSource? _nextRound;
    private string? _fault;

    /// <summary>Completes once the loop has gone round again, which shows that it is alive.</summary>
    /// <exception cref="InvalidOperationException">It has ended.</exception>
    public Task NextRoundAsync()
    {
        if (ExecuteTask is { IsCompleted: true })
        {
            throw new InvalidOperationException("the sender has stopped");
        }

        var fresh = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var round = Interlocked.CompareExchange(ref _nextRound, fresh, null) ?? fresh;
        Wake();
        return round.Task;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var abort = new CancellationTokenSource();
        await using var timer = time.CreateTimer(_ => Wake(), null, Interval, Interval);
        outbox.Added += Wake;
        try
        {
            do
            {
                GoRound(stoppingToken, abort.Token);
            }
            while (await _wakes.Reader.ReadAsync(stoppingToken));
        }
        finally
        {
            // A delivery that is cut short is repeated after the restart, so those under way get a moment to finish.
            outbox.Added -= Wake;
            abort.CancelAfter(StopGrace);
            await Task.WhenAll(_workers.Values.Select(entry => entry.Work));
        }
    }

    private void Wake() => _wakes.Writer.TryWrite(true);

    private void GoRound(CancellationToken stopping, CancellationToken abort)
    {
        try
        {
            var round = Volatile.Read(ref _nextRound);
            foreach (var name in config.Get<TriggerSettings>().Actions.Keys)
            {
                StartIfIdle(name, stopping, abort);
            }

            _fault = null;
            if (round is not null)
            {
                Volatile.Write(ref _nextRound, null);
                round.SetResult();
            }
        }
        catch (Exception error)
        {
            var level = error.Message == _fault ? LogLevel.Debug : LogLevel.Error;
            logger.Log(level, 4008, error, "Notices could not be handed to their actions");
            _fault = error.Message;
        }
    }

    private void StartIfIdle(string name, CancellationToken stopping, CancellationToken abort)
    {
        var (worker, work) = _workers.TryGetValue(name, out var known)
            ? known
            : (new(name, outbox, runner, statuses, alerts, time, logger), Task.CompletedTask);
        if (!work.IsCompleted)
        {
            return;
        }

        _workers[name] = (worker, work = DrainAsync(name, worker, stopping, abort));
        if (!work.IsCompleted)
        {
            // A notice may arrive just as the worker has found its queue empty.
            work.GetAwaiter().OnCompleted(Wake);
        }
    }

    private async Task DrainAsync(string name, DeliveryWorker worker, CancellationToken stopping, CancellationToken abort)
    {
        var more = true;
        while (more && !stopping.IsCancellationRequested
            && config.Get<TriggerSettings>().Actions.TryGetValue(name, out var action))
        {
            more = await worker.DeliverNextAsync(action, abort);
        }
    }
}
