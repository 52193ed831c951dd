using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <summary>A host's series and the graphs that they make, at one moment.</summary>
internal sealed class HostPlan(IReadOnlyList<SeriesInfo> series, GraphSettings settings)
{
    private readonly Dictionary<string, SeriesInfo> _byName = series.ToDictionary(each => each.Name);
    private readonly Lazy<OrderedDictionary<string, HostGraph>> _graphs =
        new(() => new(GraphPlanner.Plan(series, settings).Select(graph => KeyValuePair.Create(graph.Key, graph))));

    public IReadOnlyList<SeriesInfo> Series { get; } = series;

    public IReadOnlyList<HostGraph> Graphs => _graphs.Value.Values;

    public SeriesInfo? FindSeries(string name) => _byName.GetValueOrDefault(name);

    public HostGraph? FindGraph(string key) => _graphs.Value.GetValueOrDefault(key);
}
