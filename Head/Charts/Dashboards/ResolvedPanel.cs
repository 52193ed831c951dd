using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Graphs;

namespace Argus.Head.Charts.Dashboards;

/// <summary>A panel with what there is to show in it now.</summary>
/// <param name="Problem">What is missing. There may be a graph of the rest.</param>
internal sealed record ResolvedPanel(
    Panel Panel, string Title, GraphLink? Link = null, string? Problem = null, RankingPage? Part = null)
{
    /// <summary>Changes when the panels or their lines do, but not when drawn hosts only swap ranks.</summary>
    public static string Digest(IEnumerable<ResolvedPanel> panels) =>
        string.Join('\n', panels.Select(each => $"{each.Title}\n{each.Subject}")).Digest(8);

    private string? Subject => Link is null || Part is null
        ? Link?.Svg()
        : string.Join('\n', [Part.Comparison.Datasource, .. Part.Drawn.Order(StringComparer.Ordinal)]);
}
