using System.Net;
using System.ServiceModel.Syndication;
using System.Text;
using System.Xml;
using Argus.Head.Access;
using Argus.Head.Actions;
using Argus.Head.Alerts;
using Argus.Head.Hosts;
using Argus.Head.Rendering;
using Argus.Head.Text;
using Argus.Head.Triggers;
using Argus.Head.Web;

namespace Argus.Head.Feeds;

internal static class FeedEndpoints
{
    // Rendering thousands of reports for every poll of a feed reader would keep a large Head busy.
    private const int MaxRenderedReports = 100;
    private const int MaxAlertEvents = 200;

    public static void MapFeeds(this IEndpointRouteBuilder routes)
    {
        var token = QueryParameter.Text("token", "A feed token, for a reader that sends no header.");
        routes.MapGet("/rss", ReportsFeed).Allow(AccessRule.Feed, HostScope.Filtered)
            .Describe("readReportsFeed", "Read each host's latest report as RSS", token).Answers("application/rss+xml");
        routes.MapGet("/rss/alerts", AlertsFeed).Allow(AccessRule.Feed, HostScope.Filtered)
            .Describe("readAlertsFeed", "Read the alerts raised and cleared as RSS", token).Answers("application/rss+xml");
    }

    private static async Task<IResult> ReportsFeed(HttpContext context, Fleet fleet, HostRegistry hosts, ReportRenderer renderer)
    {
        var members = fleet.ProblemsFirst().Where(member => Caller.Of(context).Hosts.Covers(member.Host.Name));
        List<SyndicationItem> items = [];
        foreach (var member in members)
        {
            items.Add(Item(member, items.Count < MaxRenderedReports ? await HtmlAsync(member.Host) : ""));
        }

        return Rss(context, "Argus: latest reports", "The latest report of each host, problems first.", "", items);

        async Task<string> HtmlAsync(MonitoredHost host)
        {
            var html = new StringBuilder();
            foreach (var report in host.Sources.Select(source => hosts.ReadReport(host, source)).OfType<Reports.Report>())
            {
                var rendered = await renderer.RenderAsync(report);
                html.Append(rendered.Problem is null ? "" : Paragraphs([rendered.Problem])).Append(rendered.Html);
            }

            return html.ToString();
        }

        SyndicationItem Item(FleetMember member, string html)
        {
            var (host, health) = member;
            var status = health.Status.Word();
            return new($"{host.Name}: {status}{(health.Reason.Length > 0 ? $", {health.Reason}" : "")}".OneLine(), null as string, context.AbsoluteLink(HostAddress.PathOf(host.Name)))
            {
                Id = $"argus:report:{host.Id}:{host.LastHeard.ToUnixTimeMilliseconds()}:{status}",
                PublishDate = host.LastHeard,
                Summary = new(Paragraphs(health.Reasons.Select(reason => reason.Text).Prepend($"Reported at {Instants.Readable(host.LastHeard)}."))
                    + html),
            };
        }
    }

    private static IResult AlertsFeed(HttpContext context, AlertStore alerts, HostRegistry hosts)
    {
        var events = Caller.Of(context).Hosts is { IsLimited: true } visible
            ? visible.Of(hosts).SelectMany(host => alerts.RecentEvents(MaxAlertEvents, host.Id)).OrderByDescending(notice => notice.Time).Take(MaxAlertEvents)
            : alerts.RecentEvents(MaxAlertEvents);
        return Rss(context, "Argus: alerts", "Alerts raised and cleared.", "alerts", events.Select(Item));

        SyndicationItem Item(Notice notice) => new(notice.Headline(), null as string, context.AbsoluteLink(HostAddress.PathOf(notice.Host)))
        {
            Id = $"argus:alert:{notice.AlertId}:{notice.Since.ToUnixTimeMilliseconds()}:{notice.Kind.Word()}",
            PublishDate = notice.Time,
            Summary = new(Paragraphs(notice.Details().Split('\n', StringSplitOptions.RemoveEmptyEntries))),
        };
    }

    // Readers take an item's description as HTML.
    private static string Paragraphs(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"<p>{WebUtility.HtmlEncode(line.OneLine())}</p>"));

    private static IResult Rss(HttpContext context, string title, string description, string page, IEnumerable<SyndicationItem> items)
    {
        var feed = new SyndicationFeed(title, description, context.AbsoluteLink(page), items) { Generator = "Argus", Language = "en" };
        using var content = new MemoryStream();
        using (var writer = XmlWriter.Create(content, new() { Encoding = new UTF8Encoding(false), Indent = true }))
        {
            new Rss20FeedFormatter(feed, serializeExtensionsAsAtom: false).WriteTo(writer);
        }

        return Results.Bytes(content.ToArray(), "application/rss+xml; charset=utf-8");
    }
}
