using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Graphs;

/// <summary>What a graph is of: some series of one host, one series of several hosts, or pairs of host and series.</summary>
/// <param name="Members">Each host has a line for each of them, unless they are paired.</param>
internal sealed record GraphSubject(string Title, IReadOnlyList<MonitoredHost> Hosts, IReadOnlyList<SeriesInfo> Members)
{
    public bool IsPaired { get; private init; }

    public int LineCount => IsPaired ? Hosts.Count : Hosts.Count * Members.Count;

    public IReadOnlyList<SeriesInfo> MembersOf(int hostIndex) => IsPaired ? [Members[hostIndex]] : Members;

    /// <exception cref="RequestException">There is no such graph or series.</exception>
    public static GraphSubject Of(
        IReadOnlyList<MonitoredHost> hosts, GraphRequest request, HostPlans plans, GraphSettings settings)
    {
        if (request.IsPaired)
        {
            return OfPairs(hosts, request.Series, plans);
        }

        if (hosts is not [var host])
        {
            var name = request.Series is [var only]
                ? only
                : throw RequestException.Invalid("A graph of several hosts needs exactly one datasource.");
            var series = hosts.Select(each => plans.Of(each).FindSeries(name)).FirstOrDefault(found => found is not null)
                ?? throw RequestException.NotFound($"None of these hosts has a data source named '{name.Shortened(200)}'.");
            return new(name, hosts, [series]);
        }

        var plan = plans.Of(host);
        if (request.Key is { } key)
        {
            var graph = plan.FindGraph(key) ?? throw Missing(host, "graph", key);
            return new(graph.Title, hosts, graph.Members);
        }

        List<SeriesInfo> members =
            [.. request.Series.Select(name => plan.FindSeries(name) ?? throw Missing(host, "data source", name))];
        var titles = members.Select(member => GraphPlanner.TitleOf(member, settings.RuleFor(member.Name))).Distinct().ToList();
        return new(titles is [{ } shared] ? shared : string.Join(", ", request.Series), hosts, members);
    }

    private static GraphSubject OfPairs(IReadOnlyList<MonitoredHost> hosts, IReadOnlyList<string> names, HostPlans plans)
    {
        if (hosts.Count != names.Count)
        {
            throw RequestException.Invalid("Paired lines need one datasource for each host.");
        }

        var members = hosts.Zip(
            names, (host, name) => plans.Of(host).FindSeries(name) ?? throw Missing(host, "data source", name));
        var patterns = names.Select(name => SeriesNames.PatternOf(name) ?? name).Distinct();
        return new(string.Join(", ", patterns), hosts, [.. members]) { IsPaired = true };
    }

    private static RequestException Missing(MonitoredHost host, string kind, string name) =>
        RequestException.NotFound($"{host.Name} has no {kind} named '{name.Shortened(200)}'.");
}
