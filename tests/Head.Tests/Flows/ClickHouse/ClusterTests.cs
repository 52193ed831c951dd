using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Tests.Flows.Stores;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.ClickHouse;

public sealed partial class ClusterTests(LoopbackCluster cluster) : ClickHouseSuite, IClassFixture<LoopbackCluster>
{
    private string Database => Server!.Database;

    [Fact]
    public async Task A_single_server_needs_no_cluster_and_can_become_a_shard()
    {
        var whole = Server!;
        await UseAsync(whole with { Urls = [cluster.UrlOf(0)], Cluster = null });
        var batch = Numbered(1, Plain());
        await Store.AddAsync(batch, Cancellation);
        Assert.Single((await Store.ConversationsAsync(new(Everything, 5, 0, 5), Cancellation)).Conversations);
        await ExpireAsync();

        await UseAsync(whole);
        Assert.False(await Store.AddAsync(batch, Cancellation));
        await Store.AddAsync(Numbered(2, Plain()), Cancellation);
        await ExpireAsync();

        Assert.Equal(2UL, await FlowsAsync());
    }

    [Fact]
    public async Task Missing_tables_and_columns_are_added_and_others_are_left()
    {
        await Store.AddAsync(Batch(Plain()), Cancellation);
        await cluster.RunOnBothAsync($"ALTER TABLE {Database}.flow_records DROP COLUMN vlan, ADD COLUMN note String");
        await cluster.RunOnBothAsync($"DROP TABLE {Database}.flow_rollups");

        await UseAsync(Server! with { Cluster = "renamed" });
        await Store.AddAsync(Batch(Plain() with { Record = Plain().Record with { Vlan = 7, End = Start + 1 } }), Cancellation);

        Assert.Equal([7, 0],
            (await Store.RecordsAsync(new(Everything, 0, 5), Cancellation)).Records.Select(flow => (int)flow.Record.Vlan));
        Assert.Equal("2", await cluster.RunAsync(1, $"SELECT count() FROM {Database}.flow_records_all WHERE note = ''"));
        Assert.Equal(
            "4", await cluster.RunAsync(
                1, $"SELECT count() FROM system.tables WHERE database = '{Database}' AND engine_full LIKE '%renamed%'"));
        Assert.Equal("1", await cluster.RunAsync(1, $"EXISTS {Database}.flow_rollups"));
    }

    [Fact]
    public async Task A_newer_schema_on_any_shard_is_refused_and_nothing_is_changed()
    {
        await FlowsAsync();
        await cluster.RunAsync(1, $"INSERT INTO {Database}.flow_state VALUES ('version', 3)");
        await cluster.RunAsync(0, $"DROP TABLE {Database}.flow_moves");
        await ReopenAsync();

        Assert.Contains(
            "schema version 3 from a newer Argus", await RefusalAsync(() => Store.AddAsync(Batch(Plain()), Cancellation)));
        Assert.Equal("0", await cluster.RunAsync(0, $"EXISTS {Database}.flow_moves"));
    }

    [Theory]
    [InlineData("unknown", "01", "is not in its <remote_servers>")]
    [InlineData("mirrored", "01", "has replicas")]
    [InlineData(LoopbackCluster.Name, "0", "has 2 shards, so <clickhouse> needs as many <url>")]
    [InlineData("one_twice", "01", "are not the shards of the cluster")]
    public async Task A_cluster_that_would_give_wrong_answers_is_refused(string name, string shards, string cause)
    {
        await UseAsync(Server! with { Cluster = name, Urls = [.. shards.Select(shard => cluster.UrlOf(shard - '0'))] });

        Assert.Contains(cause, await RefusalAsync(FlowsAsync));
    }

    [Fact]
    public async Task A_wrong_password_is_reported_and_not_shown()
    {
        await UseAsync(Server! with { Password = "not-the-secret" });

        var error = await Assert.ThrowsAsync<FlowStoreException>(FlowsAsync);

        Assert.Contains("refused the user or the password", error.Message);
        Assert.DoesNotContain("not-the-secret", $"{error} {Server}");
    }

    [Fact]
    public async Task A_profile_that_only_reads_or_would_cut_an_answer_short_gives_an_error()
    {
        await Store.AddAsync(Batch(Make(13, 20)), Cancellation);
        var flows = await FlowsAsync();

        await UseAsync(Server! with { User = "reader", Password = "" });
        Assert.Equal(flows, await FlowsAsync());
        Assert.Contains("profile on ClickHouse", await RefusalAsync(() => Store.AddAsync(Batch(Plain()), Cancellation)));

        await UseAsync(Server! with { User = "fixed" });
        Assert.Contains("readonly", await RefusalAsync(FlowsAsync));

        await UseAsync(Server! with { User = "hasty" });
        Assert.Contains("error 191", await RefusalAsync(() => Store.ConversationsAsync(new(Everything, 5, 0, 5), Cancellation)));
    }

    private protected override Task<ClickHouseSettings> NewDatabaseAsync() => cluster.NewDatabaseAsync();

    private static StoredFlow Plain(int day = 0) =>
        Flow("10.0.0.1", 40_000, "10.0.0.2", 443, day * SecondsADay, day * SecondsADay);

    /// <summary>Its shard is the same in every run.</summary>
    private static FlowBatch Numbered(int number, params IEnumerable<StoredFlow> flows) =>
        Batch(flows) with { Id = new(number, 0, 0, new byte[8]) };

    private static async Task<string> RefusalAsync(Func<Task> work) =>
        (await Assert.ThrowsAsync<FlowStoreException>(work)).Message;

    private Task UseAsync(ClickHouseSettings server)
    {
        Server = server;
        return ReopenAsync();
    }

    private Task ExpireAsync() => Store.MaintainAsync(TestHead.Start.AddDays(5), Cancellation);
}
