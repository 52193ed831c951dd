namespace Argus.Head.Charts.Planning;

internal static class GraphSearch
{
    /// <summary>The graphs that have each word of the search in their title or in the name of one of their series.</summary>
    public static IEnumerable<HostGraph> Matching(this IEnumerable<HostGraph> graphs, string? search)
    {
        var words = search?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct().ToList() ?? [];
        return graphs.Where(graph => words.TrueForAll(word => Mentions(graph, word)));
    }

    private static bool Mentions(HostGraph graph, string word) =>
        graph.Members.Select(member => member.Name).Prepend(graph.Title)
            .Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
