using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

/// <summary>What the list needs of a host, in one object. It holds while the host is well, up to a time.</summary>
internal sealed class IndexedHost(MonitoredHost host)
{
    public long Id { get; } = host.Id;

    public MonitoredHost Host { get; set; } = host;

    public HostIdentity Identity { get; set; } = HostIdentity.Named(host.Name);

    public SortKeys Keys { get; set; }

    /// <inheritdoc cref="HostStatuses.SoundUntil"/>
    public TimeSpan SoundUntil { get; set; }

    /// <summary>Only in a copy for one list, of a host that needed a closer look.</summary>
    public HostListRow? Row { get; init; }

    public HostStatus Status => Row?.Health.Status ?? HostStatus.Ok;
}

/// <summary>
/// All hosts in the order of their names. A host's own objects are scattered over the memory, and following them for each of
/// 100,000 takes a second. So that is done as hosts change, and a list first catches up with the last changes.
/// </summary>
internal sealed class HostIndex : BackgroundService
{
    private const int ChangesPerUpdate = 250;

    private static readonly Comparer<IndexedHost> ByName =
        Comparer<IndexedHost>.Create((one, other) => NaturalOrder.Instance.Compare(one.Identity.Name, other.Identity.Name));

    private readonly HostRegistry _hosts;
    private readonly KeyMetricsCache _metrics;
    private readonly RunningConfig _config;
    private readonly HeadClock _clock;
    private readonly Dictionary<long, IndexedHost> _byId = [];
    private readonly Dictionary<string, int> _hostsByTag = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<long> _changed = [];
    private readonly Lock _updating = new();
    private IndexedHost[] _ordered = [];
    private TagList? _allTags;
    private HeadConfig? _indexedUnder;

    public HostIndex(HostRegistry hosts, KeyMetricsCache metrics, RunningConfig config, HeadClock clock)
    {
        (_hosts, _metrics, _config, _clock) = (hosts, metrics, config, clock);
        hosts.Changed += Note;
        metrics.Changed += Note;
    }

    public IndexedHost[] All()
    {
        lock (_updating)
        {
            Update();
            return _ordered;
        }
    }

    public TagList Tags(HostFilter visible)
    {
        lock (_updating)
        {
            Update();
            return !visible.IsLimited
                ? _allTags ??= TagList.Of(_hostsByTag)
                : TagList.Of(_ordered.Where(host => visible.Covers(host.Identity.Name)).SelectMany(host => host.Identity.Tags)
                    .CountBy(tag => tag, StringComparer.OrdinalIgnoreCase).ToDictionary());
        }
    }

    // So that the first list need not wait for all of it.
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Run(All, stoppingToken);

    private void Note(long hostId)
    {
        lock (_changed)
        {
            if (_changed.Add(hostId) && _changed.Count == ChangesPerUpdate)
            {
                _ = Task.Run(All);
            }
        }
    }

    private void Update()
    {
        long[] changed;
        lock (_changed)
        {
            changed = [.. _changed];
            _changed.Clear();
        }

        // The configuration gives tags too.
        if (_config.Current is var current && !ReferenceEquals(current, _indexedUnder))
        {
            (_indexedUnder, changed) = (current, [.. _hosts.All.Select(host => host.Id).Union(changed)]);
        }

        List<IndexedHost> added = [];
        HashSet<IndexedHost> removed = [];
        var now = _clock.Now;
        foreach (var id in changed)
        {
            var (host, entry) = (_hosts.Find(id), _byId.GetValueOrDefault(id));
            if (entry is not null && entry.Identity.Name != host?.Name)
            {
                Count(entry.Identity.Tags, -1);
                removed.Add(entry);
                _byId.Remove(id);
                entry = null;
            }

            if (host is not null && entry is null)
            {
                added.Add(_byId[id] = entry = new(host));
            }

            if (host is not null)
            {
                Refresh(entry!, host, now);
            }
        }

        if (added.Count + removed.Count > 0)
        {
            _ordered = Merged(removed.Count == 0 ? _ordered : Array.FindAll(_ordered, each => !removed.Contains(each)), added);
        }
    }

    private void Refresh(IndexedHost entry, MonitoredHost host, Moment now)
    {
        if (!ReferenceEquals(entry.Identity.FormerNames, host.FormerNames) || !entry.Identity.Tags.SequenceEqual(host.Tags))
        {
            Count(entry.Identity.Tags, -1);
            entry.Identity = new(host.Name, host.FormerNames, host.Tags.ToArray());
            Count(entry.Identity.Tags, 1);
        }

        entry.Keys = SortKeys.Of(host, HostSummary.Of(host, _metrics, now), urgency: 0);
        (entry.Host, entry.SoundUntil) = (host, HostStatuses.SoundUntil(host, now));
    }

    private void Count(IEnumerable<string> tags, int change)
    {
        foreach (var tag in tags)
        {
            _allTags = null;
            if ((_hostsByTag[tag] = _hostsByTag.GetValueOrDefault(tag) + change) == 0)
            {
                _hostsByTag.Remove(tag);
            }
        }
    }

    private static IndexedHost[] Merged(IndexedHost[] ordered, List<IndexedHost> added)
    {
        List<IndexedHost> all = new(ordered.Length + added.Count);
        var copied = 0;
        foreach (var host in added.Order(ByName))
        {
            var found = Array.BinarySearch(ordered, copied, ordered.Length - copied, host, ByName);
            var place = found < 0 ? ~found : found;
            all.AddRange(ordered.AsSpan(copied..place));
            all.Add(host);
            copied = place;
        }

        return [.. all, .. ordered.AsSpan(copied)];
    }
}
