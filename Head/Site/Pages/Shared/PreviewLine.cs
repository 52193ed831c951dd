using Argus.Head.Alerting.Previews;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages.Shared;

/// <summary>A row of a tried trigger's table: a match, or why the condition failed on a report.</summary>
internal sealed record PreviewLine(PreviewReport Report, string Text, string Key, string? Tone)
{
    public static (List<PreviewLine> Rows, Table Table) Page(HttpRequest request, PreviewResult result) =>
        new RowList<PreviewLine>(
                new("matches", "Matches") { PageParameter = "page" },
                line => $"{line.Report.Host} {line.Report.Via} {line.Text} {line.Key}")
            .Text("host", line => line.Report.Host)
            .Text("text", line => line.Text)
            .Text("key", line => line.Key)
            .Number("time", line => line.Report.Time.ToUnixTimeMilliseconds())
            .Page(request, result.Reports.SelectMany(Of), usually: "host");

    private static IEnumerable<PreviewLine> Of(PreviewReport report)
    {
        var matches = report.Matches.Select(match => new PreviewLine(report, match.Info, match.Key, null));
        return report.Error is null ? matches : matches.Prepend(new(report, $"Failed: {report.Error}", "", "error"));
    }
}
