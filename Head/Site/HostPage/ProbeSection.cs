using Argus.Head.Charts.Planning;

namespace Argus.Head.Site.HostPage;

/// <summary>A probe on its host's page: its tables, from each source that has it, and its graphs.</summary>
/// <param name="Probe">Null for what a user's stylesheet prints outside the probes' sections.</param>
internal sealed record ProbeSection(string? Probe, List<ReportPart> Parts, List<HostGraph> Graphs)
{
    // Without JavaScript a browser loads every image at once, so a switch's graphs come in pages.
    private const int GraphsPerPage = 60;
    private const int GraphsPerProbe = 24;
    private const int LinesPerGraph = 9;

    public string? Anchor => Probe is null ? null : "graphs-" + Uri.EscapeDataString(Probe);

    /// <summary>How many graphs fit beside the tables. The others follow below.</summary>
    public int Beside => Parts.Count == 0 || Parts.Exists(part => part.IsWide)
        ? 0
        : Math.Max(Parts.Sum(part => part.Lines + 2) / LinesPerGraph, 1);

    /// <summary>In the report's order, and then the probes that have only graphs.</summary>
    public static List<ProbeSection> Of(IEnumerable<ReportPart> parts, IEnumerable<HostGraph> graphs)
    {
        List<ProbeSection> sections = [];
        Dictionary<string, ProbeSection> named = [];
        foreach (var part in parts)
        {
            SectionOf(part.Probe).Parts.Add(part);
        }

        // A series' name does not say where a probe's name with a dot in it ends.
        var dotted = named.Keys.Where(probe => probe.Contains('.')).OrderByDescending(probe => probe.Length).ToList();
        foreach (var graph in graphs)
        {
            var probe = dotted.Find(each => graph.Members[0].Name.StartsWith(each + ".", StringComparison.Ordinal));
            SectionOf(probe ?? graph.Probe).Graphs.Add(graph);
        }

        return sections;

        ProbeSection SectionOf(string? probe)
        {
            if (probe is null || !named.ContainsKey(probe))
            {
                sections.Add(new(probe, [], []));
            }

            return probe is null || named.TryAdd(probe, sections[^1]) ? sections[^1] : named[probe];
        }
    }

    /// <summary>How many graphs of each probe a page shows, so that a large probe hides no small one.</summary>
    public static int PageSize(List<ProbeSection> sections) => Enumerable.Range(1, GraphsPerProbe)
        .LastOrDefault(size => sections.Sum(section => Math.Min(section.Graphs.Count, size)) <= GraphsPerPage, 1);
}
