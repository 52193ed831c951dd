using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>Removing series by pattern. The list has the removal's rule, so that both take a host's name the same way.</summary>
internal static class SeriesRemovalEndpoints
{
    public static void MapSeriesRemoval(this IEndpointRouteBuilder api)
    {
        QueryParameter[] query =
        [
            QueryParameter.RequiredText("pattern", "The series' names, in which only * and ? are special."),
            QueryParameter.Text("host", "One host's name. Give this or hosts."),
            QueryParameter.Text("hosts", $"Which hosts; * for all. It takes {HostSelector.Syntax}."),
            QueryParameter.Choice<SeriesState>("state", "Whether to spare the series that are still reported; by default not."),
        ];
        var routes = api.MapGroup("").Allow(AccessRule.Operate);
        routes.MapGet("/datasources", ListAsync)
            .Describe("listMatchingDatasources", "List the series that a removal by pattern would take", query);
        routes.MapDelete("/datasources", RemoveAsync)
            .Describe("removeMatchingDatasources", "Remove the series that fit a pattern", query);
    }

    private static async Task<IEnumerable<MatchingSeriesJson>> ListAsync(
        HttpContext context, ListPage page, SeriesRemoval removal)
    {
        var (count, part) = await removal.PreviewAsync(
            ChoiceOf(context), page.Offset, page.Limit ?? ListPage.DefaultLogLimit, context.RequestAborted);
        page.SetHeaders(count.Series, ListPage.DefaultLogLimit);
        return part.Select(
            each => new MatchingSeriesJson(each.Host.Name, each.Series.Name, each.Series.LastSample, each.Series.IsStopped));
    }

    private static Task<SeriesCount> RemoveAsync(HttpContext context, SeriesRemoval removal) =>
        removal.RemoveAsync(context.Actor, ChoiceOf(context));

    private static SeriesChoice ChoiceOf(HttpContext context) => SeriesChoice.Read(
        context.Request.Parameters, context.Service<HostRegistry>(),
        context.Request.Parameters.Text("host") is null ? null : context.Request.NamedHost);

    private sealed record MatchingSeriesJson(string Host, string Name, DateTimeOffset LastSample, bool Stopped);
}
