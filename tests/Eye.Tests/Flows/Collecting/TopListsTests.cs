using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class TopListsTests
{
    [Fact]
    public void Over_several_batches_addresses_stay_exact_and_overflowed_conversations_bracket_the_truth()
    {
        var (random, lists) = (new Random(7), new TopLists());
        var flows = Enumerable.Range(0, 150_000).Select(index => new FlowRecord
        {
            Source = FlowAddress.V4((uint)random.Next(1, index % 20 == 0 ? 4 : 9000)),
            Destination = FlowAddress.V4((uint)random.Next(1, index % 20 == 0 ? 4 : 9000)),
            Bytes = (ulong)random.Next(1, 1500),
        }).ToList();

        flows.ForEach(flow => lists.Add(new(flow, reverse: false), flow.Bytes, 1));
        lists.CountWaiting();

        var bySource = Sums(flow => new AddressKey(flow.Source));
        var byEnds = Sums(flow => AddressPair.Unordered(flow.Source, flow.Destination));
        var conversations = lists.Conversations.Take(1000);
        Assert.All(lists.Sources.Take(1000).Rows, row => Assert.Equal(bySource[row.Key], row.Count.Weight));
        Assert.True(conversations.IsApproximate);
        Assert.Equal(byEnds.OrderBy(each => each.Value).TakeLast(6).Select(each => each.Key).Reverse(),
            conversations.Rows.Take(6).Select(row => row.Key));
        Assert.All(conversations.Rows, row => Assert.InRange(byEnds[row.Key], row.Count.Weight, row.Count.UpperBound));

        Dictionary<T, ulong> Sums<T>(Func<FlowRecord, T> key)
            where T : notnull => flows.AggregateBy(key, 0UL, (sum, flow) => sum + flow.Bytes).ToDictionary();
    }
}
