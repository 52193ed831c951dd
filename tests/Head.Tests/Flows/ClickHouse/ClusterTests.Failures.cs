using System.Globalization;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Stores;
using Argus.Head.Tests.Flows.Stores;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.ClickHouse;

public sealed partial class ClusterTests
{
    [Fact]
    public async Task With_a_shard_stopped_queries_say_so_the_Head_starts_and_no_batch_is_lost()
    {
        var batches = Enumerable.Range(0, 12).Select(number => Numbered(number, Plain())).ToList();
        await Task.WhenAll(batches.Take(8).Select(batch => Store.AddAsync(batch, Cancellation)));
        Assert.DoesNotContain("0", await cluster.RunOnBothAsync($"SELECT count() FROM {Database}.flow_records"));

        cluster.Kill(1);
        Assert.Contains("a shard of the ClickHouse cluster 'two_shards' does not answer", await RefusalAsync(FlowsAsync));
        Assert.Contains($"shard at {cluster.UrlOf(1)} cannot be reached",
            await RefusalAsync(() => Store.RecordsAsync(new(Everything, 0, 5), Cancellation)));
        foreach (var batch in batches.Skip(8))
        {
            await RefusalAsync(() => Store.AddAsync(batch, Cancellation));
        }

        var config =
            $"""
            <flows><clickhouse>
              <url>{cluster.UrlOf(0)}</url><url>{cluster.UrlOf(1)}</url>
              <cluster>{LoopbackCluster.Name}</cluster><database>{Database}</database>
              <user>{LoopbackCluster.User}</user><password>{LoopbackCluster.Password}</password>
            </clickhouse></flows>
            """;
        await using var head = await TestHead.StartAsync(config);
        await head.StoreAsync("<report host='web1'/>");
        await Eventually.True(
            () => head.Log.Any(line => line.Contains("cannot be reached")), "the Head to say that a shard is down");
        Assert.DoesNotContain(head.Log, line => line.Contains(LoopbackCluster.Password));

        await cluster.StartAsync(1);
        var store = await head.Get<FlowStores>().OpenAsync(Cancellation);
        var added = await Task.WhenAll(batches.Select(batch => store.AddAsync(batch, Cancellation)));

        Assert.Equal(batches.Select((_, number) => number >= 8), added);
        Assert.Equal(12UL, await FlowsAsync());
        Assert.NotNull(head.Reload($"{config}<!-- changed -->").Config);
        Assert.Same(store, await head.Get<FlowStores>().OpenAsync(Cancellation));
    }

    [Fact]
    public async Task A_batch_that_fails_at_any_write_is_stored_once_even_if_its_first_records_were_rolled_up_meanwhile()
    {
        await FlowsAsync();
        await using var link = new FaultyLink(cluster);
        await UseAsync(await link.StartAsync(Server!));
        List<int> afterFailure = [];
        for (var write = 1; write <= 3; write++)
        {
            var (before, batch) =
                (await FlowsAsync(), Numbered(write, Enumerable.Range(0, 40).Select(index => Plain(day: index % 2 * 4))));
            link.FailAtWrite(write);
            await RefusalAsync(() => Store.AddAsync(batch, Cancellation));
            afterFailure.Add((int)(await FlowsAsync() - before));
            await ExpireAsync();
            await ReopenAsync();

            await Store.AddAsync(batch, Cancellation);
            Assert.Equal(before + 40, await FlowsAsync());
        }

        Assert.Equal([0, 20, 40], afterFailure);
        Assert.Equal(
            "60", await cluster.RunAsync(0, $"SELECT uniqExact(serial) FROM {Database}.flow_records_all WHERE end_ms > {Start}"));
    }

    [Fact]
    public async Task A_roll_up_that_fails_at_any_write_neither_loses_nor_doubles_a_flow()
    {
        await FlowsAsync();
        await using var link = new FaultyLink(cluster);
        await UseAsync(await link.StartAsync(Server!));
        var write = 0;
        Exception? failure;
        do
        {
            // With nothing due, this only discards the last round's draft.
            await Store.MaintainAsync(TestHead.Start, Cancellation);
            Assert.Equal(["0", "0"], await cluster.RunOnBothAsync($"SELECT count() FROM {Database}.flow_rollup_drafts"));
            await Store.AddAsync(Numbered(++write, Plain()), Cancellation);
            link.FailAtWrite(write);
            failure = await Record.ExceptionAsync(ExpireAsync);
            Assert.True(failure is null or FlowStoreException, failure?.ToString());
            Assert.Equal((ulong)write, await FlowsAsync());
        }
        while (failure is not null);

        Assert.InRange(write, 10, 20);
        Assert.Equal(write.ToString(CultureInfo.InvariantCulture),
            await cluster.RunAsync(0, $"SELECT sum(total_flows) FROM {Database}.flow_rollups_all"));
    }

    [Fact]
    public async Task Late_batches_and_queries_during_roll_ups_count_each_flow_once()
    {
        async Task SendAsync()
        {
            for (var sent = 1; sent <= 6; sent++)
            {
                await Store.AddAsync(Numbered(sent, Plain()), Cancellation);
                Assert.Equal((ulong)sent, await FlowsAsync());
            }
        }

        var sending = SendAsync();
        while (!sending.IsCompleted)
        {
            await ExpireAsync();
        }

        await sending;
        Assert.Equal(6UL, await FlowsAsync());
    }
}
