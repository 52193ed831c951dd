using System.ComponentModel;
using System.Text.Json.Serialization;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

internal sealed record FlowTotalsJson(ulong Bytes, ulong Packets, ulong Flows, ulong? Distinct);

internal sealed record FlowRankJson(
    [Description("One text for each key in by.")] IReadOnlyList<string> Key,
    ulong Bytes,
    ulong Packets,
    ulong Flows,
    [Description("The number of addresses, if value counts them.")] ulong? Distinct,
    [Description("The row's share of the total, by value.")] double Percent,
    [Description("With the rows above. Null if value counts addresses, which rows may have in common.")]
    double? CumulativePercent,
    [Description("The key as the page words it, with the names of protocols, ports and interfaces.")]
    IReadOnlyList<string> Labels,
    [Description("The filter that picks this row's flows.")] string Filter);

internal sealed record FlowRankingJson(
    IReadOnlyList<string> By, FlowValue Value, IReadOnlyList<FlowRankJson> Rows, FlowTotalsJson Total,
    FlowCoverageJson Coverage) : IFlowTable
{
    [JsonIgnore]
    public bool CountsAddresses => Value is FlowValue.Sources or FlowValue.Destinations;

    public IEnumerable<IEnumerable<object?>> Lines() =>
    [
        [.. By, "bytes", "packets", "flows", .. CountsAddresses ? [Value.Word()] : Array.Empty<string>(), "percent",
            "cumulativePercent"],
        .. Rows.Select(object?[] (row) =>
            [.. row.Key, row.Bytes, row.Packets, row.Flows, .. row.Distinct is { } count ? [count] : Array.Empty<ulong>(),
                row.Percent, row.CumulativePercent]),
    ];
}

internal sealed class TopFlows(FlowReader reader, SnmpDirectory directory)
{
    /// <summary>A key for each label in the request's range.</summary>
    public async Task<IReadOnlyList<KeyColumn>> LabelsAsync(FlowRequest request, CancellationToken cancellation) =>
        [.. (await reader.AskAsync(session => session.LabelNamesAsync(request.Scope), [], cancellation))
            .Select(KeyColumn.OfLabel)];

    public async Task<FlowRankingJson> RankAsync(FlowRequest request, Cutoff cutoff, CancellationToken cancellation)
    {
        var query = new TopQuery(request.Scope, request.Keys, request.Value, cutoff.Limit)
        {
            IsBottom = cutoff.Order == FlowOrder.Bottom,
            Threshold = cutoff.Threshold,
            Percent = cutoff.Percent,
        };
        var answer = await reader.AskAsync(session => session.TopAsync(query), new([], default, default), cancellation);

        var names = new KeyNames(request.By, directory);
        var (whole, sum) = (answer.Total[request.Value], 0.0);
        List<FlowRankJson> rows = [];
        foreach (var (key, totals) in answer.Rows)
        {
            var value = totals[request.Value];
            sum += value;
            rows.Add(new(
                names.Texts(key), totals.Bytes, totals.Packets, totals.Flows, Distinct(totals), Share(value),
                request.CountsAddresses ? null : Share(sum), names.Labels(key), names.Filter(key)));
        }

        var total = new FlowTotalsJson(answer.Total.Bytes, answer.Total.Packets, answer.Total.Flows, Distinct(answer.Total));
        return new([.. request.By.Select(column => column.Word)], request.Value, rows, total,
            reader.CoverageOf(request, answer.Coverage));

        double Share(double part) => whole > 0 ? Math.Round(100 * part / whole, 4) : 0;

        ulong? Distinct(FlowTotals totals) => request.CountsAddresses ? totals.Distinct ?? 0 : null;
    }
}
