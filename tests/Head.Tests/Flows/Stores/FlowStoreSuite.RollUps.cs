using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public abstract partial class FlowStoreSuite
{
    [Fact]
    public async Task Roll_ups_outlive_the_records_and_count_a_late_batch_once()
    {
        var flows = await AddAsync([.. Make(6, 400), Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 4 * 86_400, 4 * 86_400)]);
        var week = Everything with { To = Start + (7 * 24 * Hour) };
        TopQuery[] queries =
        [
            new(week, [new(FlowField.Source, 24, 48), new(FlowField.Application)], FlowValue.Bytes, 10),
            new(new(Start + Hour, Start + (2 * Hour), new FlowFilter.NumberRange(FlowField.DestinationPort, 443, 443)),
                [new(FlowField.InInterface)], FlowValue.Flows, 10),
            new(week with { Filter = FilterParser.Parse("server_name *.com") }, [new(FlowField.ServerName), Team],
                FlowValue.Flows, 10),
        ];
        async Task AssertCountedOnceAsync()
        {
            var model = new ModelStore(flows);
            foreach (var query in queries)
            {
                var answer = await Store.TopAsync(query, Cancellation);
                ModelStore.AssertSame(model.Top(query), answer);
                Assert.InRange(answer.Coverage.RolledUpUntil!.Value, Start + (3 * Hour), Start + (3 * 24 * Hour));
                Assert.True(answer.Coverage is { MissingUntil: null, SmallFlowsUntil: null });
            }

            var timeline = await Store.TimelineAsync(
                new(week, [new(FlowField.Source)], FlowValue.Packets, 3, 3600), Cancellation);
            Assert.Equal(model.Top(queries[0]).Total.Packets, timeline.Bands.Sum(band => band.Amounts.Sum()), tolerance: 0.01);
        }

        await MaintainAsync(days: 5);
        await AssertCountedOnceAsync();
        flows.AddRange(await AddAsync(Make(7, 100)));
        await AssertCountedOnceAsync();
        await MaintainAsync(days: 5);
        await ReopenAsync();
        await MaintainAsync(days: 5);
        await AssertCountedOnceAsync();

        Assert.Equal(["cost_centre-2", "team"], await Store.QueryAsync(session => session.LabelNamesAsync(week), Cancellation));
        var records = await Store.RecordsAsync(new(week, 0, 10), Cancellation);
        var byVlan = await Store.TopAsync(new(week, [new(FlowField.Vlan)], FlowValue.Bytes, 10), Cancellation);
        Assert.Equal((1, 1UL), (records.Total, byVlan.Total.Flows));
        Assert.All([records.Coverage, byVlan.Coverage], coverage =>
            Assert.True(coverage is { RolledUpUntil: null, MissingUntil: not null }));
        Assert.Equal(
            default,
            (await Store.TopAsync(
                queries[0] with { Scope = week with { From = Start + (4 * 24 * Hour) } }, Cancellation)).Coverage);

        await MaintainAsync(days: 32);
        Assert.Equal(1UL, (await Store.TopAsync(queries[0], Cancellation)).Total.Flows);
    }

    [Fact]
    public async Task A_scan_leaves_a_bounded_roll_up_with_exact_totals_and_the_heavy_flows()
    {
        const int Probes = RollUpSql.DetailedRowsAnHour + 2000;
        var probe = Flow("198.51.100.9", 60_000, "10.0.0.0", 22, bytes: 40);
        await AddAsync(Enumerable.Range(0, Probes)
            .Select(
                index => probe with { Record = probe.Record with { Destination = FlowAddress.V4(0x0b00_0000 + (uint)index) } })
            .Append(Flow("10.0.0.1", 40_000, "10.0.0.2", 443, bytes: 5000)));

        await MaintainAsync(days: 5);

        async Task<(string, ulong)> RowsAsync(FlowField field)
        {
            var answer = await Store.TopAsync(new(Everything, [new(field)], FlowValue.Bytes, Probes), Cancellation);
            Assert.Equal(field == FlowField.Exporter ? null : Start + Hour, answer.Coverage.SmallFlowsUntil);
            return (string.Join(", ", answer.Rows.Select(row => $"{row.Key[0]}: {row.Totals.Flows}")), answer.Total.Bytes);
        }

        const ulong Total = (Probes * 40) + 5000;
        Assert.Equal(("10.0.0.2: 1", Total), await RowsAsync(FlowField.Destination));
        Assert.Equal(("443: 1", Total), await RowsAsync(FlowField.DestinationPort));
        Assert.Equal(("", Total), await RowsAsync(FlowField.SourcePort));
        Assert.Equal(($"192.0.2.1: {Probes + 1}", Total), await RowsAsync(FlowField.Exporter));
    }

    private Task MaintainAsync(int days)
    {
        Time.SetUtcNow(TestHead.Start.AddDays(days));
        return Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
    }
}
