using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Graphs;

/// <summary>What a graph is of: some series of one host, or one series of several hosts.</summary>
/// <param name="Members">Each host has a line for each of them.</param>
internal sealed record GraphSubject(string Title, IReadOnlyList<MonitoredHost> Hosts, IReadOnlyList<SeriesInfo> Members)
{
    /// <exception cref="RequestException">There is no such graph or series.</exception>
    public static GraphSubject Of(
        IReadOnlyList<MonitoredHost> hosts, GraphRequest request, HostPlans plans, GraphSettings settings)
    {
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

    private static RequestException Missing(MonitoredHost host, string kind, string name) =>
        RequestException.NotFound($"{host.Name} has no {kind} named '{name.Shortened(200)}'.");
}
