using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Tables;
using CsCheck;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class RouteTotalsTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public Task Totals_are_those_of_adding_each_flow_by_itself(uint interfaces) => Gen
        .Select(
            Gen.UInt[0, 2], Gen.UInt[0, interfaces - 1], Gen.UInt[0, interfaces - 1], Gen.Byte[0, 3], Gen.UInt[1, 1499],
            (exporter, input, output, protocol, bytes) => new FlowRecord
            {
                Exporter = FlowAddress.V4(exporter),
                InInterface = input,
                OutInterface = output,
                Protocol = protocol,
                Bytes = bytes,
            })
        .Repeated(20_000).CheckAsync(AssertTotals);

    private static void AssertTotals(FlowRecord[] flows)
    {
        var totals = new RouteTotals(maxSeries: 2000);
        Array.ForEach(flows, flow => totals.Add(new(flow, reverse: false), flow.Bytes));

        var read = totals.Read(TimeSpan.FromMinutes(1));

        AssertSums(flows.Select(flow => (new AddressKey(flow.Exporter), flow.Bytes)), read.Exporters);
        AssertSums(flows.Select(flow => (new ServiceKey(flow.Protocol, 0), flow.Bytes)), read.Protocols);
        AssertSums(
            from flow in flows
            from key in new InterfaceKey[]
            {
                new(flow.Exporter, flow.InInterface, IsOut: false),
                new(flow.Exporter, flow.OutInterface, IsOut: true),
            }
            where key.Index != 0
            select (key, flow.Bytes),
            read.Interfaces);
    }

    private static void AssertSums<TKey>(IEnumerable<(TKey Key, ulong Bytes)> parts, List<BreakdownEntry<TKey>> shares)
        where TKey : struct => Assert.Equal(
        parts.GroupBy(part => part.Key).Select(group => (group.Key, group.Sum(part => (long)part.Bytes))),
        shares.Select(share => (share.Key!.Value, (long)share.Bytes.Total)));
}
