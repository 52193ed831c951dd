using System.Net;
using System.ServiceModel.Syndication;
using System.Xml;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Health;
using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Feeds;

internal static class FeedEndpoints
{
    // Rendering thousands of reports for every poll of a feed reader would keep a large Head busy.
    private const int MaxRenderedReports = 100;
    private const int MaxItems = 200;

    public static void MapFeeds(this IEndpointRouteBuilder routes)
    {
        var token = QueryParameter.Text("token", "A feed token, for a reader that sends no header.");
        Map("/rss", ReportsFeed).Describe("readReportsFeed", "Read each host's latest report as RSS", token);
        Map("/rss/alerts", AlertsFeed).Describe("readAlertsFeed", "Read the alerts raised and cleared as RSS", token);
        Map("/rss/events", EventsFeed)
            .Describe("readEventsFeed", "Read the events that arrived last as RSS", [token, .. EventEndpoints.SearchQuery]);

        RouteHandlerBuilder Map(string path, Delegate feed) =>
            routes.MapGet(path, feed).Allow(AccessRule.Feed, HostScope.Filtered).Answers("application/rss+xml");
    }

    private static async Task<IResult> ReportsFeed(
        HttpContext context, FleetHealth fleet, HostRegistry hosts, ReportRenderer renderer)
    {
        var members = fleet.ProblemsFirst().Where(member => context.Caller.Hosts.Covers(member.Host.Name));
        List<SyndicationItem> items = [];
        foreach (var member in members)
        {
            items.Add(Item(member, items.Count < MaxRenderedReports ? await HtmlAsync(member.Host) : ""));
        }

        return Rss(context, "Argus: latest reports", "The latest report of each host, problems first.", "", items);

        async Task<string> HtmlAsync(MonitoredHost host)
        {
            var html = new StringBuilder();
            foreach (var report in host.Sources.Select(source => hosts.ReadReport(host, source)).OfType<Report>())
            {
                var rendered = await renderer.RenderAsync(report);
                html.Append(rendered.Problem is null ? "" : Paragraphs([rendered.Problem])).Append(rendered.Html);
            }

            return html.ToString();
        }

        SyndicationItem Item(HostWithHealth member, string html)
        {
            var (host, health) = member;
            var status = health.Status.Word();
            return new($"{host.Name}: {status}{(health.Reason.Length > 0 ? $", {health.Reason}" : "")}".OneLine(), null as string,
                context.AbsoluteLink(HostAddress.PathOf(host.Name)))
            {
                Id = $"argus:report:{host.Id}:{host.LastSeen.ToUnixTimeMilliseconds()}:{status}",
                PublishDate = host.LastSeen,
                Summary = new(
                    Paragraphs(
                        health.Reasons.Select(reason => reason.Text).Prepend($"Reported at {Instants.Readable(host.LastSeen)}."))
                    + html),
            };
        }
    }

    private static IResult AlertsFeed(HttpContext context, AlertLog alerts, HostRegistry hosts)
    {
        var visible = context.Caller.Hosts;
        var changes = alerts.Recent(
            MaxItems, visible.IsLimited ? hosts.VisibleTo(visible).Select(host => host.Id) : null, visible.Covers);
        return Rss(context, "Argus: alerts", "Alerts raised and cleared.", "alerts", changes.Select(Item));

        SyndicationItem Item(AlertChange change)
        {
            var (id, notice, inSilence) = change;
            var link = context.AbsoluteLink(hosts.Follow(notice.Host) is null ? "alerts" : HostAddress.PathOf(notice.Host));
            var item = new SyndicationItem(notice.Headline() + (inSilence ? " [silenced]" : ""), null as string, link)
            {
                Id = id,
                PublishDate = notice.Time,
                Summary = new(Paragraphs(notice.Details().Split('\n', StringSplitOptions.RemoveEmptyEntries))),
            };
            if (inSilence)
            {
                item.Categories.Add(new("silenced"));
            }

            return item;
        }
    }

    private static IResult EventsFeed(HttpContext context, EventStore events)
    {
        var search = EventEndpoints.SearchOf(context.Request) with { ByArrival = true };
        return Rss(
            context, "Argus: events", "What probes say has happened.", "events", events.Find(search, 0, MaxItems).Select(Item));

        SyndicationItem Item(StoredEvent stored)
        {
            var (number, host, arrival, each) = stored;
            var title = $"{each.Severity.Word()} from {each.Probe} on {host}: {each.Text.Shortened(200)}".OneLine();
            return new(title, null as string, context.AbsoluteLink("events" + QueryValues.Encode(("host", host))))
            {
                Id = $"argus:event:{number}:{arrival.ToUnixTimeMilliseconds()}",
                PublishDate = each.Time,
                Summary = new(Paragraphs(each.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries))),
                Categories = { new(each.Severity.Word()) },
            };
        }
    }

    // Readers take an item's description as HTML.
    private static string Paragraphs(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => $"<p>{WebUtility.HtmlEncode(line.OneLine())}</p>"));

    private static IResult Rss(
        HttpContext context, string title, string description, string page, IEnumerable<SyndicationItem> items)
    {
        var feed =
            new SyndicationFeed(title, description, context.AbsoluteLink(page), items) { Generator = "Argus", Language = "en" };
        using var content = new MemoryStream();
        using (var writer = XmlWriter.Create(content, new() { Encoding = new UTF8Encoding(false), Indent = true }))
        {
            new Rss20FeedFormatter(feed, serializeExtensionsAsAtom: false).WriteTo(writer);
        }

        return Results.Bytes(content.ToArray(), "application/rss+xml; charset=utf-8");
    }
}
