using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Charts.Planning;

/// <summary>
/// Keeps the plans of the hosts being looked at, so that each of a page's graphs need not list and plan all the others.
/// </summary>
internal sealed class HostPlans(ISeriesStore store, RunningConfig config, TimeProvider time) : IHostData
{
    private const int MaxKept = 64;

    // A report or a new configuration ends a plan at once. This bounds what neither shows, such as an import.
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly OrderedDictionary<long, Kept> _kept = [];

    public HostPlan Of(MonitoredHost host)
    {
        var (settings, now) = (config.Get<GraphSettings>(), time.GetUtcNow());
        Kept? kept;
        lock (_lock)
        {
            if (!_kept.Remove(host.Id, out kept) || !ReferenceEquals(kept.Host, host) || !ReferenceEquals(kept.Settings, settings)
                || now >= kept.Until)
            {
                kept = new(host, settings, now + Life, new(() => new(store.List(host.Id), settings)));
            }

            _kept.Add(host.Id, kept);
            while (_kept.Count > MaxKept || _kept.GetAt(0).Value.Until <= now)
            {
                _kept.RemoveAt(0);
            }
        }

        return kept.Plan.Value;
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
            _kept.Remove(hostId);
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host) => Forget(host.Id);

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost heir) => Forget(heir.Id);

    private sealed record Kept(MonitoredHost Host, GraphSettings Settings, DateTimeOffset Until, Lazy<HostPlan> Plan);
}
