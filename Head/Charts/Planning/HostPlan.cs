using System.Collections.Concurrent;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <summary>A host's series and the graphs that they make, at one moment.</summary>
/// <param name="hideAfter">How long after its last sample a series counts as stopped.</param>
/// <param name="newNameOf">What a renamed series is called now, or null.</param>
internal sealed class HostPlan(
    IReadOnlyList<SeriesInfo> series, GraphSettings settings, TimeSpan hideAfter, Func<string, string?> newNameOf)
{
    private const int MaxPlans = 8;

    private readonly Dictionary<string, SeriesInfo> _byName = series.ToDictionary(each => each.Name);

    // By how many of the stopped series they have, which are always the latest to stop.
    private readonly ConcurrentDictionary<int, OrderedDictionary<string, HostGraph>> _plans = [];

    public IReadOnlyList<SeriesInfo> Series { get; } = series;

    public IReadOnlyList<HostGraph> Graphs => Planned(long.MaxValue).Values;

    /// <summary>The series that has this name, or else the one that had it last.</summary>
    public SeriesInfo? FindSeries(string name) =>
        _byName.GetValueOrDefault(name) ?? (newNameOf(name) is { } renamed ? _byName.GetValueOrDefault(renamed) : null);

    public HostGraph? FindGraph(string key) => Find(Planned(long.MaxValue), key);

    /// <summary>The graphs as they were at a time in Unix seconds: with the series that have stopped since.</summary>
    public IReadOnlyList<HostGraph> GraphsAt(long time) => At(time).Values;

    /// <summary>One of the graphs at the end of a span, or else one whose series had stopped within it.</summary>
    public HostGraph? FindGraph(string key, long from, long to) => Find(At(to), key) ?? Find(Planned(from), key);

    private OrderedDictionary<string, HostGraph> At(long time) => Planned(time - (long)hideAfter.TotalSeconds);

    // A series without a title has a graph of its own name, which changes with it.
    private HostGraph? Find(OrderedDictionary<string, HostGraph> graphs, string key) =>
        graphs.GetValueOrDefault(key) ?? (newNameOf(key) is { } renamed ? graphs.GetValueOrDefault(renamed) : null);

    /// <param name="since">A stopped series counts if it has a sample from this time on.</param>
    private OrderedDictionary<string, HostGraph> Planned(long since)
    {
        if (_plans.Count >= MaxPlans)
        {
            _plans.Clear();
        }

        return _plans.GetOrAdd(Series.Count(IsBack), _ => new(GraphPlanner
            .Plan(Series.Select(each => IsBack(each) ? each with { IsStopped = false } : each), settings)
            .Select(graph => KeyValuePair.Create(graph.Key, graph))));

        bool IsBack(SeriesInfo each) => each.IsStopped && each.LastSample.ToUnixTimeSeconds() >= since;
    }
}
