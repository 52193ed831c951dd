using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class AvailabilityEndpoints
{
    public static void MapAvailability(this IEndpointRouteBuilder api)
    {
        QueryParameter[] period =
        [
            .. QueryParameter.Period("30 days"),
            QueryParameter.Integer("results", "How many results in a row change a check's state; by default as configured.", 1,
                AvailabilitySettings.MaxResults),
        ];
        api.MapGet("/availability", ListAll).Allow(AccessRule.Read, HostScope.Filtered).Describe(
            "listAvailability", "List the availability of every host and check",
            [QueryParameter.Text("q", "Only hosts with this in their name."), .. period]);
        api.MapGet("/hosts/{host}/availability", ListOne).Allow(AccessRule.Read, HostScope.Named)
            .Describe("listHostAvailability", "List the availability of a host and its checks", period);
    }

    private static IEnumerable<AvailabilityJson> ListAll(
        HttpContext context, ListPage page, HostRegistry hosts, AvailabilityReader reader)
    {
        var query = context.Request.Parameters;
        return List(AvailabilityReader.Search(hosts.VisibleTo(context.Caller.Hosts), query.Text("q")), query, page, reader);
    }

    private static IEnumerable<AvailabilityJson> ListOne(HttpRequest request, ListPage page, AvailabilityReader reader) =>
        List([request.NamedHost], request.Parameters, page, reader);

    private static IEnumerable<AvailabilityJson> List(
        List<MonitoredHost> hosts, QueryValues query, ListPage page, AvailabilityReader reader)
    {
        var list = reader.List(hosts, reader.QueryOf(query));
        return page.Read(list.Count, (skip, take) => reader.Read(list, skip, take)).Select(ToJson);
    }

    private static AvailabilityJson ToJson(CheckUptime row)
    {
        var (host, check, uptime) = row;
        return new(
            host.Name, check.IsReporting ? null : check.Probe, check.IsReporting ? null : check.Name,
            check.Via.NullIfEmpty(),
            uptime.Percent, uptime.Up / 1000, uptime.Down / 1000, uptime.Unknown / 1000, uptime.MeanBetweenOutages / 1000,
            uptime.Outages.Select(outage => new OutageJson(
                DateTimeOffset.FromUnixTimeMilliseconds(outage.Began),
                outage.Ended is { } ended ? DateTimeOffset.FromUnixTimeMilliseconds(ended) : null,
                outage.Down / 1000,
                outage.Reason)));
    }

    private sealed record AvailabilityJson(
        string Host, string? Probe, string? Check, string? Via, double? Percent, long UpSeconds, long DownSeconds,
        long UnknownSeconds, long? MeanSecondsBetweenOutages, IEnumerable<OutageJson> Outages);

    private sealed record OutageJson(DateTimeOffset Began, DateTimeOffset? Ended, long DownSeconds, string Reason);
}
