using System.ComponentModel;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Site.Api;

internal static class SourceEndpoints
{
    public static void MapSources(this IEndpointRouteBuilder api)
    {
        api.MapGet("/hosts/{host}/sources", List).Allow(AccessRule.Read, HostScope.Named)
            .Describe("listSources", "List the Eyes and scripts that report on a host");
        api.MapDelete("/hosts/{host}/sources", Retire).Allow(AccessRule.Operate).Describe(
                "retireSource",
                "Retire a source, with its tags and alerts",
                QueryParameter.Text("via", "All sources with this via. Empty for those that speak as the host itself."),
                QueryParameter.Integer("id", "The one source with this id.", 0))
            .Fails(StatusCodes.Status409Conflict, "The host would be left with no source.");
        api.MapDelete("/sources", RetirePollerAsync).Allow(AccessRule.Operate)
            .Fails(StatusCodes.Status409Conflict, "None of its hosts has another source.")
            .Describe("retirePoller", "Retire a poller on all hosts that have another source",
                QueryParameter.RequiredText("via", "Its name."));
    }

    private static IEnumerable<SourceJson> List(HttpRequest request, ListPage page, HeadClock clock)
    {
        var now = clock.Now;
        return page.Of(request.NamedHost.Sources.Where(source => !source.IsPlaceholder)).Select(source => new SourceJson(
            source.Number, source.Via.NullIfEmpty(), source.Eye, source.Probes, source.Tags, source.LastSeen,
            (long)source.Heartbeat.TotalSeconds, source.IsOverdue(now), source.IsExpected, source.ProbeErrors,
            [.. source.Faults(now), .. source.Warnings], source.Interval.Advice, source.Sender));
    }

    private static Task<NoContent> Retire(HttpContext context, SourceChanges changes)
    {
        var query = context.Request.Parameters;
        var via = query.Has("via") ? query.Text("via") ?? "" : null;
        return changes.RetireAsync(context.Actor, context.Request.NamedHost, via, query.Integer("id", 0, int.MaxValue))
            .ThenNoContent();
    }

    private static async Task<RetiredJson> RetirePollerAsync(HttpContext context, SourceChanges changes)
    {
        var (retired, kept) = await changes.RetireEverywhereAsync(context.Actor, context.Request.Parameters.RequiredText("via"));
        return new(retired, kept);
    }

    private sealed record SourceJson(
        int Id, string? Via, [Description("The Eye's version; empty if it gives none, and null for a script.")] string? Eye,
        IReadOnlyList<string> Probes, IReadOnlyList<string> Tags, DateTimeOffset LastReport, long HeartbeatSeconds, bool Silent,
        [Description("Whether its silence raises an alert while other sources report.")] bool Expected,
        IReadOnlyList<string> ProbeErrors, IReadOnlyList<string> Warnings, string? Advice,
        [Description("The source attribute of its reports.")] string? Source);

    private sealed record RetiredJson(int Hosts, [Description("Hosts on which it stays, as their only source.")] int Kept);
}
