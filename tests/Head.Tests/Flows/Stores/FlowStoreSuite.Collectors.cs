using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public abstract partial class FlowStoreSuite
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_renamed_collector_is_one_key_in_records_and_roll_ups(bool isRolledUp)
    {
        var flow = Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 10, 20);
        await AddAsync([.. new[] { "old", "new's", "old\t1" }.Select(key => flow with { Collector = key })]);
        if (isRolledUp)
        {
            await MaintainAsync(5);
        }

        FlowKey[] by = [new(FlowField.Collector)];
        var named = Everything with { Filter = new FlowFilter.TextIs(FlowField.Collector, "new's") };

        var top = await AskAsync(session => session.TopAsync(new(Everything, by, FlowValue.Flows, 5)));
        var timeline = await AskAsync(session => session.TimelineAsync(new(named, by, FlowValue.Flows, 5, 3600)));

        Assert.Equal([("new's", 2UL), ("old", 1UL)], top.Rows.Select(row => ((string)row.Key[0], row.Totals.Flows)));
        Assert.Equal("new's", Assert.Single(timeline.Bands).Key![0]);
        Assert.Equal(2, timeline.Bands[0].Amounts.Sum(), tolerance: 0.01);

        Task<T> AskAsync<T>(Func<ISqlSession, Task<T>> ask) =>
            Store.QueryAsync(session => ask(session.With(new Renamed())), Cancellation);
    }

    private sealed class Renamed : ICollectorNames
    {
        public IEnumerable<string> KeysOf(string name) => ["old", name];

        public string NameOf(string key) => key == "old" ? "new's" : key.Split('\t')[0];
    }
}
