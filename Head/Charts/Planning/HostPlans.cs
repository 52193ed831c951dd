using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <summary>Caches the plans of the hosts being viewed, so that a page's graphs need not each plan all the others.</summary>
internal sealed class HostPlans(ISeriesStore store, FormerSeriesNames formerNames, RunningConfig config, TimeProvider time)
    : IHostData
{
    private const int MaxEntries = 64;

    // A report or a new configuration replaces a plan at once. This limit is for other changes, such as an import.
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly OrderedDictionary<long, Entry> _entries = [];

    public HostPlan Of(MonitoredHost host)
    {
        var (settings, now) = (config.Get<GraphSettings>(), time.GetUtcNow());
        Entry? entry;
        lock (_lock)
        {
            if (!_entries.Remove(host.Id, out entry) || !ReferenceEquals(entry.Host, host)
                || !ReferenceEquals(entry.Settings, settings) || now >= entry.Until)
            {
                entry = new(host, settings, now + Lifetime, new(() => Plan(host.Id, settings)));
            }

            _entries.Add(host.Id, entry);
            while (_entries.Count > MaxEntries || _entries.GetAt(0).Value.Until <= now)
            {
                _entries.RemoveAt(0);
            }
        }

        return entry.Plan.Value;
    }

    /// <summary>For a page, which must show what is stored now. Its graphs then share this plan.</summary>
    public HostPlan Fresh(MonitoredHost host)
    {
        Forget(host.Id);
        return Of(host);
    }

    public void Forget(long hostId)
    {
        lock (_lock)
        {
            _entries.Remove(hostId);
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host) => Forget(host.Id);

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target) => Forget(target.Id);

    private HostPlan Plan(long hostId, GraphSettings settings) =>
        new(store.List(hostId), settings, config.Get<RrdSettings>().HideAfter, name => formerNames.NewNameOf(hostId, name));

    private sealed record Entry(MonitoredHost Host, GraphSettings Settings, DateTimeOffset Until, Lazy<HostPlan> Plan);
}
