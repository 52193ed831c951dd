using Argus.Head.Clock;
using Argus.Head.Hosts;

namespace Argus.Head.Alerts;

/// <summary>Moves alerts and sources on between reports.</summary>
internal sealed class AlertClock(AlertKeeper keeper, SourceRetirement retirement, TimeProvider time, ILogger<AlertClock> logger)
    : PeriodicJob(TimeSpan.FromSeconds(1), "Alerts could not be stored", time, logger)
{
    public override async Task RunAsync(CancellationToken stopping = default)
    {
        await retirement.ExpireAsync(keeper.NearSilence());
        await keeper.AdvanceAsync();
    }
}
