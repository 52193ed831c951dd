using Argus.Head.Fleet.Events.Sqlite;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Events;

/// <summary>Deletes events that are too old or too many, oldest first. A reader finds them, to keep the writer free.</summary>
internal sealed class EventExpiry(
    Database database, EventStore store, RunningConfig config, RetentionClock retention, TimeProvider time,
    ILogger<EventExpiry> logger)
    : PeriodicJob(TimeSpan.FromMinutes(1), 2003, "Old events could not be deleted", time, logger)
{
    private const int MostAtOnce = 2000;

    private LimitSettings? _limits;

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        var limits = config.Get<LimitSettings>();
        var hosts = ReferenceEquals(limits, _limits) ? [.. store.TakeGrown()] : database.Read(EventTable.HostIds);
        foreach (var host in hosts)
        {
            await DeleteAsync(sql => EventTable.IdsOverLimit(sql, host, limits[Limit.EventsPerHost]));
        }

        _limits = limits;
        await DeleteAsync(sql => EventTable.IdsBefore(sql, retention.Now - config.Get<RetentionSettings>().Events));
        await DeleteAsync(sql => EventTable.IdsOverLimit(sql, limits[Limit.Events]));
    }

    private async Task DeleteAsync(Func<IReadTransaction, List<long>> findIds)
    {
        foreach (var ids in database.Read(findIds).Chunk(MostAtOnce))
        {
            await database.WriteAsync(transaction => EventTable.Delete(transaction, ids));
        }
    }
}
