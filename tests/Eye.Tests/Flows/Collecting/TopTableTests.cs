using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class TopTableTests
{
    [Theory]
    [InlineData(200, false)]
    [InlineData(50_000, true)]
    public void The_heaviest_keys_are_found_and_each_row_brackets_the_truth(int keys, bool overflows)
    {
        var (random, table, truth) = (new Random(7), new TopTable<AddressKey>(256), new Dictionary<AddressKey, ulong>());
        for (var step = 0; step < 100_000; step++)
        {
            // The heavy keys come late, when the table is already full.
            var heavy = step > 50_000 && step % 10 == 0;
            var key = new AddressKey(FlowAddress.V4((uint)random.Next(heavy ? 5 : keys)));
            var bytes = (ulong)random.Next(1, heavy ? 5000 : 1500);
            table.Add(key, bytes, 1);
            truth[key] = truth.GetValueOrDefault(key) + bytes;
        }

        var top = table.Take(50);

        Assert.Equal(overflows, top.IsApproximate);
        Assert.Equal(truth.Values.Aggregate((sum, each) => sum + each), top.Total);
        Assert.Equal(truth.OrderByDescending(pair => pair.Value).Take(5).Select(pair => pair.Key).ToHashSet(),
            top.Rows.Take(5).Select(row => row.Key).ToHashSet());
        Assert.All(top.Rows, row =>
            Assert.InRange(truth[row.Key], row.Count.Weight, overflows ? row.Count.UpperBound : row.Count.Weight));
        Assert.False(table.Take(50).IsApproximate);
    }
}
