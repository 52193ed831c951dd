using Argus.Head.Flows.Exploring;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

internal static class FlowEndpoints
{
    private const int DefaultLimit = 100;

    public static void MapFlowExplorer(this IEndpointRouteBuilder routes)
    {
        routes.MapFlowGraphs();
        Map(FlowView.Top, "rankFlows", "Rank flows by any keys", FlowParameters.OfRanking, RankAsync);
        Map(FlowView.Denied, "rankDeniedFlows", "Rank the flows that firewalls denied, with their ACL",
            FlowParameters.OfRanking, RankAsync);
        Map(FlowView.Interfaces, "readInterfaceUse", "Read the use and anomalies of exporters' interfaces",
            FlowParameters.OfScope,
            (context, flows) => context.Service<InterfaceUses>().ReadAsync(flows, context.RequestAborted));
        MapPaged(FlowView.Conversations, "listConversations", "List requests with their replies", FlowParameters.OfConversations,
            (context, flows, offset, limit) => context.Service<Conversations>()
                .ReadAsync(flows, context.Request.Parameters, offset, limit, context.RequestAborted));
        MapPaged(FlowView.Records, "listFlowRecords", "List flow records, the latest first", FlowParameters.OfScope,
            (context, flows, offset, limit) => context.Service<FlowRecords>()
                .ReadAsync(flows, offset, limit, context.RequestAborted));

        void Map<T>(
            FlowView view, string name, string summary, QueryParameter[] query, Func<HttpContext, FlowRequest, Task<T>> read)
            where T : IFlowTable
        {
            Task<T> Read(HttpRequest request) => read(request.HttpContext, request.HttpContext.FlowRequestOf(view));
            Add(view, name, summary, query, Read, async (HttpRequest request) => Csv(request, view.Word(), await Read(request)));
        }

        void MapPaged<T>(FlowView view, string name, string summary, QueryParameter[] query,
            Func<HttpContext, FlowRequest, int, int, Task<T>> read)
            where T : IPagedFlowTable
        {
            async Task<T> Read(HttpContext context, ListPage page)
            {
                var table = await read(context, context.FlowRequestOf(view), page.Offset, page.Limit ?? DefaultLimit);
                page.SetHeaders(table.Total, DefaultLimit);
                return table;
            }

            // CSV has no place for a remark, so the file's name says that the table is partial.
            Add(view, name, summary, query, Read, async (HttpContext context, ListPage page) =>
            {
                var table = await Read(context, page);
                var count = Math.Clamp(table.Total - page.Offset, 0, page.Limit ?? DefaultLimit);
                return Csv(
                    context.Request, count < table.Total ? $"{view.Word()}-only-{count}-of-{table.Total}" : view.Word(), table);
            });
        }

        void Add(FlowView view, string name, string summary, QueryParameter[] query, Delegate json, Delegate csv)
        {
            routes.MapGet($"/api/v1/flows/{view.Word()}", json).DescribeFlows(name, summary, query);
            routes.MapGet($"/api/v1/flows/{view.Word()}.csv", csv)
                .DescribeFlows(
                    $"{name}AsCsv", $"{summary}, as CSV", view == FlowView.Records ? [.. query, FlowParameters.Counters] : query)
                .Answers("text/csv");
            routes.MapGet($"/flows/{view.Word()}.csv", csv).Allow(AccessRule.Read);
        }
    }

    public static RouteHandlerBuilder DescribeFlows(
        this RouteHandlerBuilder route, string name, string summary, QueryParameter[] query) => route
        .Allow(AccessRule.Read).Describe(name, summary, query)
        .Fails(StatusCodes.Status503ServiceUnavailable, "The flow store cannot give a whole answer.");

    public static FlowRequest FlowRequestOf(this HttpContext context, FlowView view) =>
        FlowRequest.Read(view, context.Request.Parameters, context.Now);

    private static Task<FlowRankingJson> RankAsync(HttpContext context, FlowRequest flows)
    {
        var query = context.Request.Parameters;
        return context.Service<TopFlows>().RankAsync(flows.Grouped(query), Cutoff.Read(query), context.RequestAborted);
    }

    private static IResult Csv(HttpRequest request, string name, IFlowTable table) => CsvResult.Of(
        request, $"flows-{name}{Lacking(table.Coverage)}.csv",
        table is FlowRecordsJson records && request.Parameters.Choice<RecordCounters>("counters") == RecordCounters.Total
            ? records.LinesWithTotals()
            : table.Lines());

    private static string Lacking(FlowCoverageJson coverage) => coverage switch
    {
        { MissingUntil: not null } => "-without-expired",
        { SmallFlowsUntil: not null } => "-without-small-flows",
        _ => "",
    };
}
