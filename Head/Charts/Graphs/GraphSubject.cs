using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Graphs;

/// <summary>What a graph is of: some series of one host, one series of several hosts, or pairs of host and series.</summary>
/// <param name="Members">The lines of the one host, or else one for each host.</param>
internal sealed record GraphSubject(string Title, IReadOnlyList<MonitoredHost> Hosts, IReadOnlyList<SeriesInfo> Members)
{
    public bool IsPaired { get; private init; }

    public int LineCount => Hosts is [_] ? Members.Count : Hosts.Count;

    public IReadOnlyList<SeriesInfo> MembersOf(int hostIndex) => Hosts is [_] ? Members : [Members[hostIndex]];

    /// <summary>The first host's unit for a series that others may keep in another.</summary>
    public string? SharedUnit(SeriesInfo member) => Members.First(each => each.Name == member.Name).Unit;

    /// <exception cref="RequestException">There is no such graph or series.</exception>
    public static async Task<GraphSubject> OfAsync(
        IReadOnlyList<MonitoredHost> hosts, GraphRequest request, HostPlans plans, GraphSettings settings)
    {
        if (hosts is [var host])
        {
            return Of(host, await plans.OfAsync(host), request, settings);
        }

        if (request.IsPaired)
        {
            return OfPairs(hosts, request.Series, await plans.FindSeriesAsync(hosts, request.Series));
        }

        var name = request.Series is [var only]
            ? only
            : throw RequestException.Invalid("A graph of several hosts needs exactly one datasource.");
        var own = await plans.FindSeriesAsync(hosts, Enumerable.Repeat(name, hosts.Count));
        var series = Array.Find(own, found => found is not null)
            ?? throw RequestException.NotFound($"None of these hosts has a data source named '{name.Shortened(200)}'.");
        return new(name, hosts, Array.ConvertAll(own, found => found ?? series with { Name = name }));
    }

    /// <exception cref="RequestException">There is no such graph or series.</exception>
    public static GraphSubject Of(MonitoredHost host, HostPlan plan, GraphRequest request, GraphSettings settings)
    {
        MonitoredHost[] hosts = [host];
        if (request.IsPaired)
        {
            return OfPairs(hosts, request.Series, request.Series.Select(plan.FindSeries));
        }

        if (request.Key is { } key)
        {
            var graph = plan.FindGraph(key, request.From, request.To);
            List<SeriesInfo> pinned = [.. request.Series.Select(plan.FindSeries).OfType<SeriesInfo>().Distinct()];
            return pinned.Count > 0 ? new(graph?.Title ?? key, hosts, pinned)
                : graph is not null && request.Series is [] ? new(graph.Title, hosts, graph.Members)
                : throw (request.Series is [var first, ..] ? Missing(host, "data source", first) : Missing(host, "graph", key));
        }

        List<SeriesInfo> members =
            [.. request.Series.Select(name => plan.FindSeries(name) ?? throw Missing(host, "data source", name)).Distinct()];
        var titles = members.Select(member => GraphPlanner.TitleOf(member, settings.RuleFor(member.Name))).Distinct().ToList();
        return new(titles is [{ } shared] ? shared : string.Join(", ", members.Select(member => member.Name)), hosts, members);
    }

    private static GraphSubject OfPairs(
        IReadOnlyList<MonitoredHost> hosts, IReadOnlyList<string> names, IEnumerable<SeriesInfo?> found)
    {
        if (hosts.Count != names.Count)
        {
            throw RequestException.Invalid("Paired lines need one datasource for each host.");
        }

        var members = found.Select((series, index) => series ?? throw Missing(hosts[index], "data source", names[index]));
        var patterns = names.Select(name => SeriesNames.PatternOf(name) ?? name).Distinct();
        return new(string.Join(", ", patterns), hosts, [.. members]) { IsPaired = true };
    }

    private static RequestException Missing(MonitoredHost host, string kind, string name) =>
        RequestException.NotFound($"{host.Name} has no {kind} named '{name.Shortened(200)}'.");
}
