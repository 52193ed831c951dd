using System.ComponentModel;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Ingest;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Whole reports: a host's latest, and the last one posted to /test.</summary>
internal static class ReportEndpoints
{
    public static void MapReports(this IEndpointRouteBuilder api)
    {
        api.MapGet("/hosts/{host}/reports", ListLatest).Allow(AccessRule.Read, HostScope.Named)
            .Describe("listLatestReports", "List the latest report from each Eye that reports on a host, its own first");
        api.MapGet("/test", ReadTestedAsync).Allow(AccessRule.Read).Describe(
                "readTestedReport", "Read the last report posted to /test, with its series and the triggers that it would fire")
            .Fails(StatusCodes.Status404NotFound, "None has been posted since the Head started.");
    }

    public static void MapRawReport(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/host/{host}/report.xml", RawReport).Allow(AccessRule.Read, HostScope.Named).Answers("application/xml")
            .Describe("readReportXml", "Read a host's latest report as it was sent, or joined with those of the same via",
                QueryParameter.Text("via", "The Eye that observed the host from outside."),
                QueryParameter.Integer("source", "The id of one source, for its report alone.", 0));

    private static IResult RawReport(HttpRequest request, HostRegistry hosts)
    {
        var host = request.NamedHost;
        var via = request.Parameters.Text("via") ?? host.Sources[0].Via;
        var number = request.Parameters.Integer("source", 0, int.MaxValue);
        var sources = host.Sources.Where(source => number is null ? source.IsVia(via) : source.Number == number).ToList();
        return sources is [var first, ..]
            && (sources.Count == 1 ? hosts.ReadXml(host, first) : hosts.ReadMerged(host, via)?.Xml) is { } xml
            ? Results.Text(xml, "application/xml; charset=utf-8")
            : throw RequestException.NotFound($"{host.Name} has no report from that Eye.");
    }

    private static List<LatestReportJson> ListLatest(HttpRequest request, ListPage page, HostRegistry hosts, HeadClock clock)
    {
        var host = request.NamedHost;
        return
        [
            .. from source in page.Of(host.Sources)
               let report = hosts.ReadReport(host, source)
               where report is not null
               select new LatestReportJson(source.Arrival, source.IsOverdue(clock.Now), source.Warnings,
                   Json(report with { Time = source.Time }), report.Xml),
        ];
    }

    private static async Task<TestedReportJson> ReadTestedAsync(LastTestReport tests, CancellationToken cancellation)
    {
        var last = tests.Last ?? throw RequestException.NotFound("No report has been posted to /test yet.");
        var findings = last.Report is null ? Findings.None : await tests.EvaluateAsync(last.Report, cancellation);
        return new(
            last.Arrival,
            last.Refusal,
            [.. last.Report?.Warnings ?? [], .. findings.FailureMessages],
            last.Report is null ? null : Json(last.Report),
            findings.Matches.Select(match => new FiringJson(TriggerJson.Of(match.Trigger), match.Key, match.Info)),
            last.Text);
    }

    private static ReportJson Json(Report report) => new(
        report.Host, report.Via.NullIfEmpty(), report.Time, report.Heartbeat.TotalSeconds, report.Boot,
        report.Tags, report.Probes,
        report.Samples.Select(sample => new SampleJson(
            sample.Name, sample.Type.ToString().ToUpperInvariant(), double.IsFinite(sample.Value.Real) ? sample.Value.Real : null,
            sample.Unit, sample.Graph)));

    private sealed record LatestReportJson(
        DateTimeOffset Arrival, [Description("Whether its Eye has been silent for longer than its heartbeat.")] bool Silent,
        IEnumerable<string> Warnings, ReportJson Report, string Xml);

    private sealed record TestedReportJson(
        DateTimeOffset Arrival, [Description("Why /store would refuse it; report is then null.")] string? Refusal,
        IEnumerable<string> Warnings, ReportJson? Report, IEnumerable<FiringJson> WouldFire, string Xml);

    private sealed record ReportJson(
        string Host, string? Via, DateTimeOffset Time, double HeartbeatSeconds, string? Boot, IEnumerable<string> Tags,
        IEnumerable<ProbeOutcome> Probes, IEnumerable<SampleJson> Samples);

    private sealed record SampleJson(
        string Name, string Type, [Description("As reported, so a counter's is no rate. Null if unknown.")] double? Value,
        string? Unit, string? Graph);

    private sealed record FiringJson(TriggerJson Trigger, string Key, string Info);
}
