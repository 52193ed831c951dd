using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class HostGraphEndpoints
{
    public static void MapHostGraphs(this IEndpointRouteBuilder api) =>
        api.MapGet("/hosts/{host}/graphs", List).Allow(AccessRule.Read, HostScope.Named)
        .Describe("listGraphs", "List a host's graphs",
            QueryParameter.Text("q", "Words that must each occur in a graph's title or in the name of one of its series."));

    private static IEnumerable<HostGraphJson> List(HttpRequest request, ListPage page, HostRegistry hosts, HostPlans plans)
    {
        var sections = GraphSections.Of(plans.Of(hosts.Named(request)).Graphs, request.Parameters.Text("q"));
        return page.Of(sections.SelectMany(section => section.Graphs)).Select(graph =>
            new HostGraphJson(graph.Key, graph.Title, graph.Probe, graph.Unit, graph.Members.Select(member => member.Name)));
    }

    private sealed record HostGraphJson(string Graph, string Title, string Probe, string? Unit, IEnumerable<string> Datasources);
}
