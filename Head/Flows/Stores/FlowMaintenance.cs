using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Stores;

/// <summary>Rolls up and expires flows every minute. No timer runs until there is a store.</summary>
internal sealed class FlowMaintenance(FlowStores stores, RetentionClock clock, TimeProvider time, ILogger<FlowMaintenance> logger)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (!stores.IsInUse)
        {
            await stores.WasOpened.WaitAsync(stoppingToken);
        }

        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1), time);

        // A server is tried at once, which migrates it or logs what is wrong with it.
        for (var isDue = stores.IsOnServer; isDue || await timer.WaitForNextTickAsync(stoppingToken); isDue = false)
        {
            try
            {
                if (await stores.FindAsync(stoppingToken) is { } store)
                {
                    await store.MaintainAsync(clock.Now, stoppingToken);
                }

                stores.Failure = null;
            }
            catch (FlowStoreException error)
            {
                if (error.Message != stores.Failure)
                {
                    logger.LogError(5002, "Old flows could not be rolled up or expired: {Cause}", error.Message);
                }

                stores.Failure = error.Message;
            }
        }
    }
}
