using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>What <see cref="RequestedCharts"/> reads from a query, for the OpenAPI document.</summary>
internal static class GraphParameters
{
    public static QueryParameter[] OfImage =>
    [
        QueryParameter.Repeated("host", "The host, or several to overlay.") with { IsRequired = true },
        QueryParameter.Repeated("datasource", "The series to show. Give this or graph."),
        QueryParameter.Text("graph", "A graph of the host's page, by its key."),
        QueryParameter.Choice<GraphLines>("lines", "With paired, the first host goes with the first datasource, and so on."),
        .. QueryParameter.Span,
        QueryParameter.Integer("width", "Of an image, in pixels.", GraphSize.MinWidth),
        QueryParameter.Integer("height", "Of an image, in pixels.", GraphSize.MinHeight),
        QueryParameter.Choice<GraphTheme>("theme", "Of an image; by default light."),
        QueryParameter.Text("tz", "The IANA time zone of an image's time axis; by default UTC."),
    ];

    public static QueryParameter[] OfDownload =>
    [
        .. OfImage,
        QueryParameter.Integer("step", "The seconds that a row should cover; by default the finest that is kept.", 1),
        QueryParameter.Choice<Consolidation>("cf", "How steps are joined into a row; by default their average."),
    ];
}
