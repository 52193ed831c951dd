using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>Moves alerts and sources on between reports.</summary>
internal sealed class AlertTimer(
    AlertProcessor processor, SourceRetirement retirement, TimeProvider time, ILogger<AlertTimer> logger)
    : PeriodicJob(TimeSpan.FromSeconds(1), 4014, "Alerts could not be stored", time, logger)
{
    public override async Task RunAsync(CancellationToken stopping = default)
    {
        await retirement.ExpireAsync(processor.NearOverdue());
        await processor.AdvanceAsync();
    }
}
