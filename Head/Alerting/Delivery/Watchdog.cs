using Argus.Head.Alerting.Actions.Webhooks;
using Argus.Head.Alerting.Delivery.Sqlite;

namespace Argus.Head.Alerting.Delivery;

/// <param name="LastCalled">The last call that succeeded since the Head's start.</param>
/// <param name="Withheld">Why the Head does not call now; null if it does.</param>
internal sealed record WatchdogStatus(DateTimeOffset? LastCalled = null, string? Error = null, string? Withheld = null)
{
    /// <summary>False from the Head's start until its first call, while nothing is known of the URL.</summary>
    public bool WasTried => LastCalled is not null || Error is not null;
}

/// <summary>Calls a URL each minute while the Head can store and deliver, so that someone else notices when it cannot.</summary>
internal sealed class Watchdog(
    Database database, OutboxSender sender, ActionStatuses actions, RunningConfig config, TimeProvider time,
    ILogger<Watchdog> logger)
    : PeriodicService(FirstCallAfter, time)
{
    private static readonly TimeSpan CallEvery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    // A Head that keeps dying as it starts must not look alive.
    private static readonly TimeSpan FirstCallAfter = TimeSpan.FromSeconds(10);

    private volatile WatchdogStatus _status = new();

    /// <summary>Null if no URL is configured.</summary>
    public WatchdogStatus? Status => config.Get<WatchdogSettings>().Target is null ? null : _status;

    protected override async Task TickAsync(CancellationToken stopping)
    {
        if (Interval != CallEvery)
        {
            Interval = CallEvery;
        }

        var next = await CheckAsync(stopping);
        if (next.Withheld is not null && next.Withheld != _status.Withheld)
        {
            logger.LogWarning(4009, "The watchdog URL is not called, as {Trouble}", next.Withheld);
        }

        if (next.Error is not null && next.Error != _status.Error)
        {
            logger.LogError(4010, "The watchdog URL could not be called: {Cause}", next.Error);
        }

        _status = next;
    }

    private async Task<WatchdogStatus> CheckAsync(CancellationToken stopping)
    {
        if (config.Get<WatchdogSettings>().Target is not { } target)
        {
            return new();
        }

        return await FindTroubleAsync(stopping) is { } trouble
            ? _status with { Withheld = trouble }
            : await CallAsync(target, stopping);
    }

    // The deadlines bound real I/O, so they run on the machine's own clock.
    private async Task<string?> FindTroubleAsync(CancellationToken stopping)
    {
        var trouble = "the database cannot be written";
        try
        {
            // A small write may succeed on a disk that has no room for a report.
            var failure = database.Damage ?? database.RecentWriteFailure;
            await database.WriteAsync(WatchdogTable.Touch).WaitAsync(Timeout, stopping);
            if (failure is not null)
            {
                return $"{trouble}: {failure.Cause}";
            }

            trouble = "notices are not being sent";
            await sender.NextRoundAsync().WaitAsync(Timeout, stopping);
            return actions.List().FirstOrDefault(action => action is { Configured: true, Error: not null }) is { } failing
                ? $"the action {failing.Name} is failing"
                : null;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            return $"{trouble}: {error.Message.OneLine()}";
        }
    }

    private async Task<WatchdogStatus> CallAsync(WebhookTarget target, CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(Timeout);
        try
        {
            await target.GetAsync(deadline.Token);
            return new(Time.GetUtcNow());
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            var cause = deadline.IsCancellationRequested
                ? $"no answer within {Durations.Describe(Timeout)}"
                : ActionRunner.Explain(error);
            return new(_status.LastCalled, cause);
        }
    }
}
