using Argus.Head.Alerting.Previews;
using Argus.Head.Fleet.Selection;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class PreviewEndpoints
{
    private const int DefaultLimit = 1000;

    public static void MapPreviews(this IEndpointRouteBuilder api) =>
        api.MapGet("/triggers/try", TryAsync).Allow(AccessRule.Read, HostScope.Filtered).Describe(
            "tryTrigger", "Try an XPath on every host's latest report",
            QueryParameter.RequiredText("expression", "XPath 1.0, with the configuration's prefixes."),
            QueryParameter.Text("description", "What an alert says. Each {…} is an XPath from the matched node."),
            QueryParameter.Text("threshold", "The number that $threshold stands for."),
            QueryParameter.Text("key", "An XPath from the matched node. Nodes with one key are one alert."),
            QueryParameter.Text("name", "The name of the condition and the trigger in the XML."),
            QueryParameter.Hosts,
            QueryParameter.Text("after", "An earlier answer's coverage.stoppedAfter, to try the hosts that it had no time for."));

    private static async Task<TrialJson> TryAsync(
        HttpRequest request, ListPage page, TriggerPreview preview, CancellationToken cancellation)
    {
        var draft = TriggerDraft.Read(request.Parameters, request.VisibleHosts);
        var result = await preview.RunAsync(
            draft, request.Parameters.Text("after"), page.Offset, page.Limit ?? DefaultLimit, cancellation);
        page.SetHeaders(result.ReportCount, DefaultLimit);
        return new(result.Coverage, result.HostsMatched, result.HostsFailed, result.MatchCount, result.Reports, result.Xml.Text,
            result.Xml.PasteInto);
    }

    private sealed record TrialJson(
        Coverage Coverage, int HostsMatched, int HostsFailed, int MatchCount, IEnumerable<PreviewReport> Reports, string Xml,
        string PasteInto);
}
