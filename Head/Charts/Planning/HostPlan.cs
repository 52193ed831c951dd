using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <summary>A host's series and the graphs that they make, at one moment and for one request.</summary>
/// <param name="hideAfter">How long after its last sample a series counts as stopped.</param>
/// <param name="newNameOf">What a renamed series is called now, or null.</param>
internal sealed class HostPlan(
    IReadOnlyList<SeriesInfo> series, GraphSettings settings, TimeSpan hideAfter, Func<string, string?> newNameOf)
{
    // By how many of the stopped series they have, which are always the latest to stop.
    private readonly Dictionary<int, IReadOnlyList<HostGraph>> _plans = [];

    public IReadOnlyList<SeriesInfo> Series { get; } = series;

    public IReadOnlyList<HostGraph> Graphs => Planned(long.MaxValue);

    private Dictionary<string, SeriesInfo> ByName => field ??= Series.ToDictionary(each => each.Name);

    /// <summary>The series that has this name, or else the one that had it last.</summary>
    public SeriesInfo? FindSeries(string name) =>
        ByName.GetValueOrDefault(name) ?? (newNameOf(name) is { } renamed ? ByName.GetValueOrDefault(renamed) : null);

    public HostGraph? FindGraph(string key) => Follow(long.MaxValue, key);

    /// <summary>The graphs as they were at a time in Unix seconds: with the series that have stopped since.</summary>
    public IReadOnlyList<HostGraph> GraphsAt(long time) => Planned(ShownSince(time));

    /// <summary>One of the graphs at the end of a span, or else one whose series had stopped within it.</summary>
    public HostGraph? FindGraph(string key, long from, long to) => Follow(ShownSince(to), key) ?? Follow(from, key);

    /// <param name="since">A stopped series counts if it has a sample from this time on.</param>
    private static bool IsBack(SeriesInfo each, long since) => each.IsStopped && each.LastSample.ToUnixTimeSeconds() >= since;

    private long ShownSince(long time) => time - (long)hideAfter.TotalSeconds;

    // A series without a title has a graph of its own name, which changes with it.
    private HostGraph? Follow(long since, string key) =>
        Find(since, key) ?? (newNameOf(key) is { } renamed ? Find(since, renamed) : null);

    private HostGraph? Find(long since, string key) =>
        (_plans.GetValueOrDefault(CountBack(since)) ?? GraphPlanner.Plan(Shown(since), settings, around: key))
        .FirstOrDefault(graph => graph.Key == key);

    private IReadOnlyList<HostGraph> Planned(long since)
    {
        var count = CountBack(since);
        return _plans.GetValueOrDefault(count) ?? (_plans[count] = GraphPlanner.Plan(Shown(since), settings));
    }

    private int CountBack(long since) => Series.Count(each => IsBack(each, since));

    private IEnumerable<SeriesInfo> Shown(long since) =>
        Series.Select(each => IsBack(each, since) ? each with { IsStopped = false } : each);
}
