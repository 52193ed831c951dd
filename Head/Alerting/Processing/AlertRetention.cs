using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;

namespace Argus.Head.Alerting.Processing;

/// <summary>Keeps the alerts' history and the outbox within bounds, soon after a start and then each hour.</summary>
internal sealed class AlertRetention(
    Outbox outbox, Database database, RetentionClock retention, TimeProvider time, ILogger<AlertRetention> logger)
    : PeriodicJob(TimeSpan.FromSeconds(1), 4013, "Old alerts could not be deleted", time, logger)
{
    public override async Task RunAsync(CancellationToken stopping = default)
    {
        Interval = TimeSpan.FromHours(1);
        var now = retention.Now;
        await database.WriteAsync(transaction =>
        {
            AlertStore.Prune(transaction, now);
            outbox.Prune(transaction, now);
        });
    }
}
