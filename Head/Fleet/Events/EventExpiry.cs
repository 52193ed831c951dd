using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Fleet.Events;

/// <summary>
/// Deletes the events that are too old or too many, those that arrived first. Readers find them, to spare the writer.
/// </summary>
internal sealed class EventExpiry(
    Database database, EventStore store, RunningConfig config, RetentionClock retention, TimeProvider time,
    ILogger<EventExpiry> logger)
    : PeriodicJob(TimeSpan.FromMinutes(1), "Old events could not be deleted", time, logger)
{
    private const int MostAtOnce = 2000;

    private LimitSettings? _limits;

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        var limits = config.Get<LimitSettings>();
        var hosts = ReferenceEquals(limits, _limits) ? [.. store.TakeGrown()] : Ids("SELECT DISTINCT HostId FROM Events");
        foreach (var host in hosts)
        {
            await DeleteAsync(
                "SELECT Id FROM Events WHERE HostId = ? ORDER BY Id DESC LIMIT -1 OFFSET ?", host, limits[Limit.EventsPerHost]);
        }

        _limits = limits;
        await DeleteAsync("SELECT Id FROM Events WHERE Arrival < ?",
            (retention.Now - config.Get<RetentionSettings>().Events).ToUnixTimeMilliseconds());
        if (Ids("SELECT count(*) FROM Events")[0] - limits[Limit.Events] is > 0 and var excess)
        {
            await DeleteAsync("SELECT Id FROM Events ORDER BY Id LIMIT ?", excess);
        }
    }

    private async Task DeleteAsync(string query, params long[] values)
    {
        foreach (var some in Ids(query, values).Chunk(MostAtOnce))
        {
            var ids = $"[{string.Join(',', some)}]";
            await database.WriteAsync(transaction =>
                transaction.Sql.Prepare("DELETE FROM Events WHERE Id IN (SELECT value FROM json_each(?))").Bind(ids).Execute());
        }
    }

    private List<long> Ids(string query, params long[] values) => database.Read(sql =>
    {
        using var row = values.Aggregate(sql.Prepare(query), (statement, value) => statement.Bind(value));
        List<long> ids = [];
        while (row.Step())
        {
            ids.Add(row.Integer(0));
        }

        return ids;
    });
}
