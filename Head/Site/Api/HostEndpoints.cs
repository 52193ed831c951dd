using Argus.Head.Alerting.Health;
using Argus.Head.Operations.Overview;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class HostEndpoints
{
    public static void MapHosts(this IEndpointRouteBuilder api)
    {
        api.MapGet("/hosts", ListHosts).Allow(AccessRule.Read, HostScope.Filtered).Describe(
            "listHosts", "List the hosts with their status and figures",
            QueryParameter.Text("q", "Words that must each occur in the name or in a tag."),
            QueryParameter.Tag,
            QueryParameter.Choice<StatusFilter>("status", "The host's status; problem is any but ok."),
            QueryParameter.Choice<HostSort>("sort", "By default the name. age is that of the last report."),
            QueryParameter.Choice<SortOrder>("order", "By default asc for the name, and desc for the rest."));
        api.MapGet("/hosts/{host}", ShowHost).Allow(AccessRule.Read, HostScope.Named)
            .Describe("readHost", "Read a host's status, reasons, figures and Eyes");
    }

    private static IEnumerable<HostJson> ListHosts(HttpRequest request, ListPage page, HostList list)
    {
        var query = HostQuery.Of(request.Parameters);
        var hosts = list.Find(request.VisibleHosts, query);
        var rows = page.Read(
            hosts.Count(host => query.Covers(host.Status)),
            (skip, take) => query.Arrange(hosts, StringComparer.OrdinalIgnoreCase).Skip(skip).Take(take).Select(list.RowOf));
        return rows.Select(row => new HostJson(
            row.Host.Name, row.Health.Status, row.Health.Reason, row.Health.Since, row.Host.LastSeen, row.Host.Tags,
            HostSummaryJson.Of(row.Summary)));
    }

    private static HostDetailsJson ShowHost(HttpRequest request, HostList list, HeadClock clock)
    {
        var (host, health, summary) = list.RowOf(request.NamedHost);
        var eyes = host.Sources.Select(source => new EyeJson(
            source.Via.NullIfEmpty(), source.Time, source.LastSeen, (long)source.Heartbeat.TotalSeconds,
            source.IsOverdue(clock.Now), source.Tags, source.ProbeErrors, source.Warnings));
        return new(host.Name, health.Status, health.Reason, health.Since, host.LastSeen, host.Tags, HostSummaryJson.Of(summary),
            health.Reasons, eyes);
    }

    private sealed record HostJson(
        string Name, HostStatus Status, string Reason, DateTimeOffset? Since, DateTimeOffset LastReport, IEnumerable<string> Tags,
        HostSummaryJson Summary);

    private sealed record HostDetailsJson(
        string Name, HostStatus Status, string Reason, DateTimeOffset? Since, DateTimeOffset LastReport, IEnumerable<string> Tags,
        HostSummaryJson Summary, IReadOnlyList<StatusReason> Reasons, IEnumerable<EyeJson> Eyes);

    private sealed record EyeJson(
        string? Via, DateTimeOffset Time, DateTimeOffset LastReport, long HeartbeatSeconds, bool Silent,
        IReadOnlyList<string> Tags, IReadOnlyList<string> ProbeErrors, IReadOnlyList<string> Warnings);
}
