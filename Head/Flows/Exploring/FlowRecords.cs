using System.Text.Json.Nodes;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

/// <summary>What a CSV of records gives as bytes and packets.</summary>
internal enum RecordCounters
{
    Exported,
    Total,
}

internal sealed record FlowRecordsJson(long Total, IReadOnlyList<FlowRecordJson> Rows, FlowCoverageJson Coverage)
    : IPagedFlowTable
{
    public IEnumerable<IEnumerable<object?>> Lines() => IFlowTable.LinesOf(Rows).Select(line => line.Select(cell => cell switch
    {
        bool flag => flag ? "true" : "false",
        JsonNode json => json.ToJsonString(),
        _ => cell,
    }));

    /// <summary>With the page's figures as bytes and packets. The four counters follow under other names.</summary>
    public IEnumerable<IEnumerable<object?>> LinesWithTotals()
    {
        var lines = Lines().Select(line => line.ToArray());
        var headings = lines.First();
        var first = Array.IndexOf(headings, "bytes");
        return lines.Skip(1)
            .Zip(Rows, object?[] (line, row) => [.. line[..first], row.TotalBytes, row.TotalPackets, .. line[first..]])
            .Prepend(
            [
                .. headings[..(first + 2)], "exportedBytes", "exportedPackets", "exportedReverseBytes", "exportedReversePackets",
                .. headings[(first + 4)..],
            ]);
    }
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
