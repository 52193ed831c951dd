using Argus.Head.Flows.Model;

namespace Argus.Head.Tests.Flows.Stores;

/// <summary>What a store should answer, worked out in the plainest way.</summary>
internal sealed class ModelStore(IEnumerable<StoredFlow> records)
{
    private static readonly Comparer<IReadOnlyList<object>> KeyOrder =
        Comparer<IReadOnlyList<object>>.Create(
            (one, other) => one.Zip(other, ModelFlow.Compare).FirstOrDefault(order => order != 0));

    private readonly List<ModelFlow> _flows = [.. records.SelectMany(ModelFlow.Of)];

    public static string Describe(IReadOnlyList<object>? key) => key is null ? "the rest" : string.Join('|', key);

    public static void AssertSame(TopAnswer expected, TopAnswer actual)
    {
        Assert.Equal(expected.Rows.Select(row => (Describe(row.Key), row.Totals)),
            actual.Rows.Select(row => (Describe(row.Key), row.Totals)));
        Assert.Equal(expected.Total, actual.Total);
    }

    public static void AssertSame(TimelineAnswer expected, TimelineAnswer actual)
    {
        Assert.Equal((expected.Start, expected.StepSeconds), (actual.Start, actual.StepSeconds));
        Assert.Equal(expected.Bands.Select(band => Describe(band.Key)), actual.Bands.Select(band => Describe(band.Key)));
        Assert.Equal(
            expected.Bands.SelectMany(band => band.Amounts), actual.Bands.SelectMany(band => band.Amounts),
            (one, other) => Math.Abs(one - other) <= one * 1e-9);
    }

    public static void AssertSame(IEnumerable<StoredFlow> expected, IEnumerable<StoredFlow> actual) =>
        Assert.Equal(expected.Select(ModelFlow.Comparable), actual.Select(ModelFlow.Comparable));

    public TopAnswer Top(TopQuery query)
    {
        var flows = _flows.Where(flow => flow.IsIn(query.Scope)).ToList();
        var total = Totals(flows, query.Measure);
        double Value(FlowTotals totals) =>
            totals.Distinct
            ?? (query.Measure == FlowValue.Bytes ? totals.Bytes : query.Measure == FlowValue.Packets ? totals.Packets
                : totals.Flows);
        var sign = query.IsBottom ? -1 : 1;
        var rows = flows.GroupBy(flow => Describe(flow.Key(query.By)))
            .Select(group => new TopRow(group.First().Key(query.By), Totals([.. group], query.Measure)))
            .Where(row => !(sign * Value(row.Totals) < sign * query.Threshold)
                && !(sign * Value(row.Totals) < sign * query.Percent * Value(total) / 100))
            .OrderByDescending(row => sign * Value(row.Totals)).ThenBy(row => row.Key, KeyOrder);
        return new([.. rows.Take(query.Limit)], total, default);
    }

    public TimelineAnswer Timeline(TimelineQuery query)
    {
        var step = query.StepSeconds * 1000L;
        var scope = query.Scope with { From = query.Scope.From / step * step, To = (query.Scope.To + step - 1) / step * step };
        List<IReadOnlyList<object>> keys = query.By.Count == 0
            ? [[]]
            : [.. Top(new(scope, query.By, query.Measure, query.Keys)).Rows.Select(row => row.Key)];
        var ranks = _flows.Where(flow => flow.IsIn(scope))
            .ToLookup(flow => keys.FindIndex(key => key.SequenceEqual(flow.Key(query.By))));

        double Amount(IEnumerable<ModelFlow> flows, long from) => query.Measure >= FlowValue.Sources
            ? Totals([.. flows.Where(flow => Math.Min(flow.End, scope.To - 1) / step * step == from)],
                query.Measure).Distinct!.Value
            : flows.Sum(flow =>
            {
                var stop = Math.Max(flow.End, flow.Start + 1);
                var share = (double)Math.Max(0, Math.Min(stop, from + step) - Math.Max(flow.Start, from)) / (stop - flow.Start);
                return share * (query.Measure == FlowValue.Bytes ? flow.Bytes
                    : query.Measure == FlowValue.Packets ? flow.Packets : flow.Flows);
            });
        TimelineBand Band(IReadOnlyList<object>? key, int rank) =>
            new(key,
                [.. Enumerable.Range(0, (int)((scope.To - scope.From) / step))
                    .Select(index => Amount(ranks[rank], scope.From + (index * step)))]);
        return new(scope.From, query.StepSeconds,
            [.. keys.Select(Band).Append(Band(null, -1)).Where(band => band.Key is not null || band.Amounts.Sum() > 0)], default);
    }

    public List<StoredFlow> Records(FlowScope scope) =>
        [.. _flows.Where(flow => flow.IsIn(scope)).Select(flow => ModelFlow.Mended(flow.Stored))
            .DistinctBy(flow => (flow.Record.ConnectionId, flow.Record.Domain))];

    private static FlowTotals Totals(List<ModelFlow> flows, FlowValue measure) => new(
        (ulong)flows.Sum(flow => (long)flow.Bytes),
        (ulong)flows.Sum(flow => (long)flow.Packets),
        (ulong)flows.Sum(flow => (long)flow.Flows),
        measure < FlowValue.Sources ? null
            : (ulong)flows.DistinctBy(flow =>
                flow[measure == FlowValue.Sources ? FlowField.Source : FlowField.Destination]).Count());
}
