using Argus.Head.Alerting.History;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class TrafficEndpoints
{
    public static void MapTraffic(this IEndpointRouteBuilder api)
    {
        QueryParameter[] period =
        [
            QueryParameter.Choice<TrafficPeriod>("period", "By default the current one."),
            QueryParameter.Instant("from", "The start of a range in place of a period. It has no limit or projection."),
            QueryParameter.Instant("to", "The end of that range; by default now."),
        ];
        api.MapGet("/traffic", ListQuotasAsync).Allow(AccessRule.Read, HostScope.Filtered)
            .Describe("listQuotas", "List the use of every quota, by host", period);
        api.MapGet("/hosts/{host}/traffic", ListHostTrafficAsync).Allow(AccessRule.Read, HostScope.Named)
            .Describe("listHostTraffic", "List a host's quotas, then the totals of all its traffic", period);
    }

    // A line takes a month of rows to work out, so only the hosts on the page are read.
    private static async Task<IEnumerable<TrafficLine>> ListQuotasAsync(
        HttpContext context, ListPage page, HostRegistry hosts, Traffic traffic)
    {
        var period = Traffic.PeriodOf(context.Request.Parameters, context.Now);
        var byName = hosts.VisibleTo(context.Caller.Hosts).OrderBy(host => host.Name, StringComparer.OrdinalIgnoreCase);
        var places = await traffic.PlacesAsync(byName.Where(traffic.HasQuota), context.RequestAborted)
            .SelectMany(ofHost => ofHost).ToListAsync(context.RequestAborted);
        List<TrafficLine> lines = [];
        foreach (var ofHost in page.Of(places).GroupBy(place => place.Host, place => place.Line))
        {
            context.RequestAborted.ThrowIfCancellationRequested();
            lines.AddRange((await traffic.QuotasAsync(ofHost.Key, period)).Skip(ofHost.First()).Take(ofHost.Count()));
        }

        return lines;
    }

    private static async Task<IEnumerable<TrafficLine>> ListHostTrafficAsync(
        HttpRequest request, ListPage page, Traffic traffic) =>
        page.Of(await traffic.OfAsync(request.NamedHost, Traffic.PeriodOf(request.Parameters, request.HttpContext.Now)));
}
