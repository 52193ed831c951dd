using System.ComponentModel;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Reports;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class EventEndpoints
{
    public static QueryParameter[] SearchQuery =>
    [
        QueryParameter.Text("host", "Only this host's."),
        QueryParameter.Choice<EventSeverity>("severity", "Only those of this severity."),
        QueryParameter.Text("q", "Words that must all be in the host, probe, key or text."),
        QueryParameter.Instant("from", "Only those that happened at or after this time."),
        QueryParameter.Instant("to", "Only those that happened at or before this time."),
    ];

    public static void MapEvents(this IEndpointRouteBuilder api) =>
        api.MapGet("/events", ListEvents).Allow(AccessRule.Read, HostScope.Filtered)
            .Describe("listEvents", "List the events, the latest first", SearchQuery)
            .WithDescription("Without a limit, 1,000 come.");

    public static EventSearch SearchOf(HttpRequest request) =>
        EventSearch.Of(request.Parameters, request.HttpContext.Now) with { HostIds = request.RequestedHostIds() };

    private static IEnumerable<EventJson> ListEvents(HttpRequest request, ListPage page, EventStore events)
    {
        var search = SearchOf(request);
        return
            from stored in page.Read(
                events.Count(search), (skip, take) => events.Find(search, skip, take), ListPage.DefaultLogLimit)
            let each = stored.Event
            select new EventJson(each.Id, stored.Host, each.Probe, each.Time, each.Severity, each.Text, each.Key, stored.Arrival);
    }

    private sealed record EventJson(
        [Description("As the probe gave it.")] string Id, string Host, string Probe, DateTimeOffset Time,
        EventSeverity Severity, string Text, string Key, DateTimeOffset Arrival);
}
