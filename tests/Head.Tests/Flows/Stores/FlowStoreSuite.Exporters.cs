using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public abstract partial class FlowStoreSuite
{
    [Fact]
    public async Task Icmp_that_was_stored_as_exported_has_a_type_and_code_and_no_port()
    {
        static StoredFlow Raw(byte protocol, int source, int destination, ulong bytes, ushort icmp = 0)
        {
            var flow = Flow("10.0.0.1", source, "10.0.0.2", destination, bytes: bytes);
            return flow with { Record = flow.Record with { Protocol = protocol, Icmp = icmp } };
        }

        await AddAsync(
        [
            Raw(1, 0, 0x0800, 1), Raw(1, 0x0800, 0, 2), Raw(1, 0, 8, 4), Raw(1, 3, 13, 10), Raw(1, 77, 0, 20, icmp: 0x030D),
            Raw(58, 0, 0x8000, 100), Raw(1, 0, 0, 200), Raw(50, 2048, 2048, 1000), Raw(6, 40_000, 2048, 10_000),
        ]);

        Assert.Equal("256: 11000, 0: 200, 128: 100, 3: 30, 8: 7", await RankedAsync("", FlowField.IcmpType));
        Assert.Equal("1: 30", await RankedAsync("icmp-type 3 and icmp-code 13", FlowField.Protocol));
        Assert.Equal("1: 200", await RankedAsync("icmp-type 0", FlowField.Protocol));
        var pings = await Store.RecordsAsync(new(Only("icmp icmp-type 8 and bytes 1"), 0, 9), Cancellation);
        var ping = Assert.Single(pings.Records);
        Assert.Equal((0, 0x0800), (ping.Record.DestinationPort, ping.Record.Icmp));
        await BeforeAndAfterRollUpAsync(async () =>
        {
            Assert.Equal("2048: 10000, 0: 1337", await RankedAsync("", FlowField.DestinationPort));
            Assert.Equal("6: 10000", await RankedAsync("port 2048 or port < 1024", FlowField.Protocol));
            Assert.Equal("0: 1337", await RankedAsync("dst port 0", FlowField.SourcePort));
        });
    }

    [Fact]
    public async Task A_flow_from_ingress_and_egress_counts_once_in_totals_and_on_each_interface()
    {
        static StoredFlow Seen(ObservedAt at, uint input, uint output, ulong bytes, Twin twin = Twin.None)
        {
            var flow = Flow("10.0.0.1", (int)bytes, "10.0.0.2", 443, bytes: bytes);
            flow.Record = flow.Record with { Direction = at, InInterface = input, OutInterface = output, Twin = twin };
            return flow;
        }

        await AddAsync(
        [
            Seen(ObservedAt.Ingress, 7, 8, 1000), Seen(ObservedAt.Egress, 7, 8, 1000, Twin.Yes),
            Seen(ObservedAt.Ingress, 7, 0, 200), Seen(ObservedAt.Egress, 7, 8, 200, Twin.Yes | Twin.AddsOutInterface),
            Seen(ObservedAt.Egress, 8, 7, 30), Seen(ObservedAt.Unknown, 8, 7, 4),
        ]);

        Assert.Equal("1: 1230, 0: 1200, 255: 4", await RankedAsync("", FlowField.Direction));
        Assert.Equal("6: 1230", await RankedAsync("flowdir egress", FlowField.Protocol));
        var records = await Store.RecordsAsync(new(Only("flowdir egress"), 0, 9), Cancellation);
        Assert.Equal((3, 2), (records.Total, records.Records.Count(flow => flow.Record.Twin != Twin.None)));
        var talks = await Store.ConversationsAsync(new(Everything, 5, 0, 9), Cancellation);
        Assert.Equal(1234, talks.Conversations.Sum(talk => (long)(talk.Request.Bytes + talk.Reply.Bytes)));
        await BeforeAndAfterRollUpAsync(async () =>
        {
            Assert.Equal(new(1234, 4, 4), (await Store.TopAsync(new(Everything, [], FlowValue.Bytes, 1), Cancellation)).Total);
            Assert.Equal("10.0.0.1: 1234", await RankedAsync("", FlowField.Source));
            Assert.Equal("7: 1200, 8: 34", await RankedAsync("", FlowField.InInterface));
            Assert.Equal("6: 1234", await RankedAsync("if 7", FlowField.Protocol));
            Assert.Equal("6: 1200", await RankedAsync("out if 8", FlowField.Protocol));
            foreach (var filter in new[] { "not if 9", "tcp or if 9", "if 7 or if 8", "not in if 9" })
            {
                Assert.Equal((filter, "6: 1234"), (filter, await RankedAsync(filter, FlowField.Protocol)));
            }

            Assert.Equal("7: 1200", await RankedAsync("in if 7 and out if 8", FlowField.InInterface));
            Assert.Equal("8: 1200", await RankedAsync("out if 8", FlowField.OutInterface));
            var timeline = await Store.TimelineAsync(new(Everything, [], FlowValue.Bytes, 1, 3600), Cancellation);
            Assert.Equal(1234, timeline.Bands.Sum(band => band.Amounts.Sum()), tolerance: 0.01);
        });
    }

    [Fact]
    public async Task The_reply_in_a_repeat_counts_on_the_interface_that_only_it_names()
    {
        var flow = Flow("10.0.0.1", 40_000, "10.0.0.2", 443, bytes: 10);
        var counted = flow.Record with { InInterface = 7, OutInterface = 0, ReverseBytes = 500 };
        var twin = counted with { OutInterface = 8, Twin = Twin.Yes | Twin.AddsOutInterface };

        await AddAsync([flow with { Record = counted }, flow with { Record = twin }]);

        await BeforeAndAfterRollUpAsync(async () =>
        {
            Assert.Equal("6: 500", await RankedAsync("in if 8", FlowField.Protocol));
            Assert.Equal("6: 510", await RankedAsync("if 7 or if 8", FlowField.Protocol));
            Assert.Equal("8: 500", await RankedAsync("in if 8", FlowField.InInterface));
        });
    }

    private static FlowScope Only(string filter) => Everything with { Filter = FilterParser.Parse(filter) };

    private async Task<string> RankedAsync(string filter, FlowField by) => string.Join(
        ", ",
        (await Store.TopAsync(new(Only(filter), [new(by)], FlowValue.Bytes, 9), Cancellation)).Rows
            .Select(row => $"{row.Key[0]}: {row.Totals.Bytes}"));

    private async Task BeforeAndAfterRollUpAsync(Func<Task> check)
    {
        await check();
        await MaintainAsync(days: 5);
        Assert.Equal(0, (await Store.ExtentAsync(Cancellation)).Records);
        await check();
    }
}
