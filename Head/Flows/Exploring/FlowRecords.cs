using System.Text.Json.Nodes;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

internal sealed record FlowRecordsJson(long Total, IReadOnlyList<FlowRecordJson> Rows, FlowCoverageJson Coverage)
    : IPagedFlowTable
{
    public IEnumerable<IEnumerable<object?>> Lines() => IFlowTable.LinesOf(Rows).Select(line => line.Select(cell => cell switch
    {
        bool flag => flag ? "true" : "false",
        JsonNode json => json.ToJsonString(),
        _ => cell,
    }));
}

internal sealed class FlowRecords(FlowReader reader)
{
    public async Task<FlowRecordsJson> ReadAsync(FlowRequest request, int offset, int limit, CancellationToken cancellation)
    {
        var query = new RecordsQuery(request.Scope, offset, limit);
        var answer = await reader.AskAsync(session => session.RecordsAsync(query), new([], 0, default), cancellation);
        return new(answer.Total, [.. answer.Records.Select(FlowRecordJson.Of)], reader.CoverageOf(request, answer.Coverage));
    }
}
