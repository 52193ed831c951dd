using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class RouteTotalsTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    public void Totals_are_those_of_adding_each_flow_by_itself(int interfaces)
    {
        var (random, totals) = (new Random(5), new RouteTotals(maxSeries: 2000));
        var flows = Enumerable.Range(0, 20_000).Select(_ => new FlowRecord
        {
            Exporter = FlowAddress.V4((uint)random.Next(3)),
            InInterface = (uint)random.Next(interfaces),
            OutInterface = (uint)random.Next(interfaces),
            Protocol = (byte)random.Next(4),
            Bytes = (ulong)random.Next(1, 1500),
        }).ToList();
        flows.ForEach(flow => totals.Add(new(flow, reverse: false)));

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
