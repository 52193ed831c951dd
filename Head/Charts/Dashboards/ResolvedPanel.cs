using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Graphs;

namespace Argus.Head.Charts.Dashboards;

/// <summary>A panel with what there is to show in it now.</summary>
/// <param name="Problem">What is missing. There may be a graph of the rest.</param>
internal sealed record ResolvedPanel(
    Panel Panel, string Title, GraphLink? Link = null, string? Problem = null, RankingPage? Part = null);
