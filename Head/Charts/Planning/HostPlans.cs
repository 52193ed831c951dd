using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <summary>Reads what graphs are planned from, as it is stored now.</summary>
internal sealed class HostPlans(ISeriesStore store, FormerSeriesNames formerNames, RunningConfig config)
{
    public async Task<HostPlan> OfAsync(MonitoredHost host) => new(
        await store.ListAsync(host.Id), config.Get<GraphSettings>(), config.Get<RrdSettings>().HideAfter,
        name => formerNames.NewNameOf(host.Id, name));

    /// <summary>As <see cref="HostPlan.FindSeries"/>, for one series on each of several hosts.</summary>
    public Task<SeriesInfo?[]> FindSeriesAsync(IEnumerable<MonitoredHost> hosts, IEnumerable<string> names) =>
        formerNames.FollowAsync([.. hosts.Select(host => host.Id).Zip(names)]);
}
