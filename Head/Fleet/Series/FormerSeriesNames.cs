using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series.Sqlite;

namespace Argus.Head.Fleet.Series;

/// <summary>The names that series had before they were renamed or merged, so that links and panels follow them.</summary>
internal sealed class FormerSeriesNames(Database database, ISeriesStore store) : IHostData
{
    /// <summary>What the series that last gave up this name is called now. Ask only if no series has the name.</summary>
    public string? NewNameOf(long hostId, string name) => database.Read(sql => FormerSeriesNameTable.Find(sql, hostId, name));

    /// <summary>For each host and name, the series that has the name, or else the one that had it last.</summary>
    public async Task<SeriesInfo?[]> FollowAsync(IReadOnlyList<(long HostId, string Name)> wanted)
    {
        var found = new SeriesInfo?[wanted.Count];
        foreach (var alike in wanted.Index().GroupBy(each => each.Item.Name, each => (each.Index, each.Item.HostId)))
        {
            var lists = await store.ListAsync([.. alike.Select(each => each.HostId)], alike.Key);
            foreach (var ((index, hostId), list) in alike.Zip(lists))
            {
                found[index] = list is [var own] ? own
                    : NewNameOf(hostId, alike.Key) is { } renamed ? await store.FindAsync(hostId, renamed)
                    : null;
            }
        }

        return found;
    }

    public static void Add(IWriteTransaction transaction, long hostId, string name, string newName) =>
        FormerSeriesNameTable.Add(transaction, hostId, name, newName);

    public static void Forget(IWriteTransaction transaction, long hostId, string removed) =>
        FormerSeriesNameTable.DeleteLeadingTo(transaction, hostId, removed);

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target) =>
        FormerSeriesNameTable.Move(transaction, host.Id, target.Id);
}
