using Argus.Head.Charts.Planning;
using Argus.Head.Operations.Overview;

namespace Argus.Head.Site.HostPage;

/// <summary>Chooses the graphs at the top of a host's page: those of its alerts, and then those of its key figures.</summary>
internal static class FirstGraphs
{
    public const int Count = 3;

    /// <summary>None if the host has so few that they are all near the top anyway.</summary>
    public static List<HostGraph> Of(List<ProbeSection> sections, IEnumerable<string> alerting, HostSummary summary)
    {
        var graphs = sections.SelectMany(section => section.Graphs).ToList();
        if (graphs.Count <= Count && (sections is [] || sections[0].Graphs.Count == graphs.Count)
            && sections is not [{ Parts: [_, ..], Beside: 0 }, ..])
        {
            return [];
        }

        var machine = summary.Machine?.Metrics;
        string?[] usual =
        [
            KeyMetrics.CpuSeries, KeyMetrics.MemorySeries, machine?.DiskSeries, summary.Traffic?.Metrics.BusiestSeries,
            summary.Checks?.Metrics.ResponseSeries,
        ];
        var wanted = alerting.Concat(usual)
            .Select(series => graphs.Find(graph => graph.Members.Any(member => member.Name == series)));
        return [.. wanted.OfType<HostGraph>().Concat(graphs).DistinctBy(graph => graph.Key).Take(Count)];
    }
}
