namespace Argus.Head.Charts.Planning;

/// <param name="Start">How many graphs come before its first.</param>
internal sealed record GraphSection(string Probe, int Start, IReadOnlyList<HostGraph> Graphs)
{
    public string Anchor => "graphs-" + Uri.EscapeDataString(Probe);
}

/// <summary>A host's graphs by probe, narrowed by a search.</summary>
internal static class GraphSections
{
    /// <param name="search">Each of its words must occur in a graph's title or in the name of one of its series.</param>
    public static List<GraphSection> Of(IEnumerable<HostGraph> graphs, string? search)
    {
        var words = search?.Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct().ToList() ?? [];
        List<GraphSection> sections = [];
        foreach (var probe in graphs.Where(graph => words.TrueForAll(word => Mentions(graph, word)))
            .GroupBy(graph => graph.Probe))
        {
            sections.Add(new(probe.Key, sections is [.., var last] ? last.Start + last.Graphs.Count : 0, [.. probe]));
        }

        return sections;
    }

    private static bool Mentions(HostGraph graph, string word) =>
        graph.Members.Select(member => member.Name).Prepend(graph.Title)
            .Any(text => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
