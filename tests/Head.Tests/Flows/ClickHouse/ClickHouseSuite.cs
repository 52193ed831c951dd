using Argus.Head.Flows.ClickHouse;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;
using Argus.Head.Tests.Flows.Stores;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.ClickHouse;

/// <summary>What every store must do, and what every version of ClickHouse must do besides.</summary>
public abstract class ClickHouseSuite : FlowStoreSuite
{
    private protected const int SecondsADay = 86_400;

    private protected static FlowScope AllTime { get; } = new(0, 2 * Start, FlowFilter.Everything);

    private protected ClickHouseSettings? Server { get; set; }

    // Each measure twice. A round costs ClickHouse several times what it costs the embedded store.
    private protected override int RandomRounds => 10;

    [Fact]
    public async Task The_longest_and_the_deepest_filter_are_answered()
    {
        var model = new ModelStore(await AddAsync(Make(11, 40)));
        var longest = $"dst port in [{string.Join(' ', Enumerable.Range(1, TermReader.MaxValues))}]";
        var deepest = Enumerable.Range(1, FilterParser.MaxDepth)
            .Aggregate("ipv6", (inner, depth) => $"port {depth} or bytes > 1k and ({inner})");
        foreach (var text in new[] { longest, deepest })
        {
            var query = new TopQuery(Everything with { Filter = FilterParser.Parse(text) }, [], FlowValue.Bytes, 5);
            ModelStore.AssertSame(model.Top(query), await Store.TopAsync(query, Cancellation));
        }
    }

    [Fact]
    public async Task Over_its_size_the_store_rolls_up_the_oldest_day_and_never_today()
    {
        Time.SetUtcNow(TestHead.Start.AddDays(2).AddHours(1));
        await Store.AddAsync(
            Batch(
                Enumerable.Range(0, 9000)
                    .Select(index => Flow("10.0.0.1", 40_000, "10.0.0.2", 443, end: index % 3 * SecondsADay))),
            Cancellation);
        await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
        var full = await Store.ExtentAsync(Cancellation);

        Settings = Settings with { MaxBytes = await BytesAsync() * 9 / 10 };
        await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
        var trimmed = await Store.ExtentAsync(Cancellation);

        Assert.Equal((9000, 6000, Start + (24 * Hour)), (full.Records, trimmed.Records, trimmed.Oldest));
        Assert.InRange(await BytesAsync(), 1, Settings.MaxBytes);
        Assert.Equal(9000UL, await FlowsAsync());

        Settings = Settings with { MaxBytes = 1 };
        await Store.MaintainAsync(Time.GetUtcNow(), Cancellation);
        Assert.Equal(3000UL, await FlowsAsync());
    }

    [Fact]
    public async Task The_size_cap_holds_while_retention_is_held_back()
    {
        Time.SetUtcNow(TestHead.Start.AddDays(2).AddHours(1));
        await Store.AddAsync(Batch(Enumerable.Range(0, 30).Select(index => FlowOnDay(index % 3))), Cancellation);
        await using var inDoubt = new ClickHouseFlowStore(Server!, () => Settings with { MaxBytes = 1 }, Time, () => true);

        await inDoubt.MaintainAsync(TestHead.Start.AddDays(-30), Cancellation);

        Assert.Equal(10UL, await FlowsAsync());

        static StoredFlow FlowOnDay(int day) => Flow("10.0.0.1", 40_000, "10.0.0.2", 443, end: day * SecondsADay);
    }

    private protected abstract Task<ClickHouseSettings> NewDatabaseAsync();

    private protected override async Task MakeVersion1Async(Version1Rows rows)
    {
        using var shards = new Shards(Server = await NewDatabaseAsync());
        var (database, sql, call) = (Server.Database, shards.Sql, new Call(Settings.QueryTimeout, Cancellation));
        string Declared(string[] names) =>
            SqlText.List(names.Select(name => $"{name} {ClickHouseDialect.NameOf(RecordColumns.TypeOf(name))}"));
        const string ByDay = "ENGINE = MergeTree PARTITION BY intDiv(end_ms, 86400000) ORDER BY";
        var rollUps = $"({Declared(Version1Rows.RollUpNames)}, is_rest UInt8, total_bytes UInt64, total_packets UInt64, "
            + $"total_flows UInt64) {ByDay} end_ms";
        string[] distributed = Server.Cluster is null ? [] : ["flow_records", "flow_rollups"];
        string[] everywhere =
        [
            $"CREATE DATABASE IF NOT EXISTS {database}",
            $"CREATE TABLE {database}.flow_state (name String, value Int64) ENGINE = MergeTree ORDER BY name",
            $"INSERT INTO {database}.flow_state SELECT 'version', 1",
            $"CREATE TABLE {database}.flow_records (batch UInt64, serial UInt64, {Declared(Version1Rows.RecordNames)}) "
            + $"{ByDay} (end_ms, serial)",
            $"CREATE TABLE {database}.flow_rollups {rollUps}",
            $"CREATE TABLE {database}.flow_rollup_drafts {rollUps}",
            .. distributed.Select(table => $"CREATE TABLE {database}.{table}_all AS {database}.{table} "
                + $"ENGINE = Distributed('{Server.Cluster}', '{database}', '{table}')"),
        ];
        string[] onOne =
        [
            .. rows.SelectRecords(sql).Select(row =>
                $"INSERT INTO {database}.flow_records (serial, {SqlText.List(Version1Rows.RecordNames)}) {row}"),
            $"INSERT INTO {database}.flow_rollups {rows.SelectRollUp(sql)}",

            // As if a migration had been killed here.
            $"ALTER TABLE {database}.flow_rollups ADD COLUMN server_name String",
        ];
        foreach (var server in shards.All)
        {
            foreach (var statement in server == shards.All[^1] ? [.. everywhere, .. onOne] : everywhere)
            {
                await server.RunAsync(statement, call);
            }
        }
    }

    private async Task<long> BytesAsync()
    {
        using var shards = new Shards(Server!);
        return (await shards.DaysAsync(new(Settings.QueryTimeout, Cancellation))).Sum(day => day.Bytes);
    }

    private protected override async Task<IFlowStore> OpenAsync() =>
        new ClickHouseFlowStore(Server ??= await NewDatabaseAsync(), () => Settings, Time, () => false);

    private protected async Task<ulong> FlowsAsync() =>
        (await Store.TopAsync(new(AllTime, [], FlowValue.Flows, 1), Cancellation)).Total.Flows;
}
