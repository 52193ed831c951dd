using Argus.Head.Alerting.Alerts;
using Argus.Head.Charts.Comparisons;
using Argus.Head.Charts.Graphs;

namespace Argus.Head.Site.Pages;

/// <summary>Paths to the forms that start from a graph, a comparison or an alert, from the Head's base address.</summary>
internal static class FormLinks
{
    public static string AddToDashboard(GraphLink graph) =>
        (graph with { Page = $"config/panel{SubjectOf(graph)}" }).Details()!;

    public static string AddToDashboard(Comparison comparison, string? from, string? to) =>
        "config/panel" + QueryValues.Encode([.. comparison.Parameters, ("of", "compare"), ("from", from), ("to", to)]);

    /// <summary>Stored flows are no series, so their graph leads to the collector's total.</summary>
    public static string AlertOn(GraphLink graph) =>
        $"config/alert{(KindOf(graph) == "flows" ? "?of=flows&datasource=flows.bytes" : SubjectOf(graph))}";

    public static string AlertOn(Comparison comparison) => "config/alert" + QueryValues.Encode(comparison.Parameters);

    public static string AlertOn(string host, string series) =>
        "config/alert" + QueryValues.Encode(("host", host), ("datasource", series));

    public static string ChangeTrigger(Alert alert) =>
        "config/override" + QueryValues.Encode(("trigger", alert.Trigger), ("host", alert.Host), ("key", alert.Key));

    private static string? KindOf(GraphLink graph) => graph.Page?.Split('?')[0];

    // A comparison's graph names the hosts that lead now, and only its page says how they are chosen.
    private static string SubjectOf(GraphLink graph) => KindOf(graph) switch
    {
        "compare" => $"?{graph.Page!.Split('?', 2)[1]}&of=compare",
        "flows" => QueryValues.Encode([.. graph.Subject, ("of", "flows")]),
        _ => QueryValues.Encode([.. graph.Subject]),
    };
}
