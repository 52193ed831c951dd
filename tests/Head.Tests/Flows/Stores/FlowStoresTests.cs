using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Stores;
using Argus.Head.Operations.Backups;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public sealed class FlowStoresTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task There_is_no_store_until_flows_arrive_and_then_they_expire_by_themselves()
    {
        await using var head = await TestHead.StartAsync(
            "<flows><keep-records>1h</keep-records><max-size>2GiB</max-size></flows>");
        Assert.Null(await head.Get<FlowStores>().FindAsync(Cancellation));
        Assert.Equal(0, (long)(await head.GetJsonAsync("api/v1/status"))["database"]!["flowBytes"]!);
        Assert.False(Directory.Exists(head.Folder.PathOf(StoreFolder.Name)));

        await (await head.Get<FlowStores>().OpenAsync(Cancellation)).AddAsync(Batch(Make(1, 10)), Cancellation);
        await head.RestartAsync(offFor: TimeSpan.FromHours(5));

        Assert.Contains("iB of 2 GiB", await head.GetTextAsync("status"));
        var store = (await head.Get<FlowStores>().FindAsync(Cancellation))!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while ((await store.ExtentAsync(Cancellation)).Records > 0)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await Task.Delay(50, patience.Token);
        }

        Assert.NotEqual(0UL, (await store.TopAsync(new(Everything, [], FlowValue.Bytes, 1), Cancellation)).Total.Bytes);
    }

    [Fact]
    public async Task Another_process_backs_up_the_flows_of_a_running_Head_and_restores_them()
    {
        await using var head = await TestHead.StartAsync();
        using var target = new TempFolder();
        var (store, batch) = (await head.Get<FlowStores>().OpenAsync(Cancellation), Batch(Make(2, 10)));
        await store.AddAsync(Batch(Make(1, 10)), Cancellation);
        await store.MaintainAsync(TestHead.Start, Cancellation);
        await store.AddAsync(batch, Cancellation);
        var stale = target.Write($"{StoreFolder.Name}/{StoreFolder.DatabaseName}.wal", "the log of another database");

        var backup = await ChildProcess.RunAsync(
            "dotnet", typeof(FlowStores).Assembly.Location, "backup", target.PathOf("backup.zip"), "--data", head.Folder.Path);
        Assert.Equal((0, ""), (backup.ExitCode, backup.Errors));
        BackupRestorer.Restore(
            target.PathOf("backup.zip"), new(target.Path), target.PathOf("argus-config.xml"), replace: true, head.Time);

        await using var restored = await DuckDbFlowStore.OpenAsync(new(new(target.Path)), () => new(), head.Time, Cancellation);
        Assert.Equal(20, (await restored.ExtentAsync(Cancellation)).Records);
        Assert.False(await restored.AddAsync(batch, Cancellation));
        Assert.Single(
            Directory.GetFiles(Assert.Single(Directory.GetDirectories(target.Path, "replaced-*")), Path.GetFileName(stale),
                SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Bad_settings_are_all_named()
    {
        await using var head = await TestHead.StartAsync();

        var problems = head.Reload(
            """
            <flows>
              <keep-records>30d</keep-records><keep-rollups>1d</keep-rollups>
              <max-size>10 GB</max-size><max-memory>1MiB</max-memory>
              <query-timeout>2h</query-timeout>
              <clickhouse><url>http://me:hunter2@127.0.0.1:8123</url><cluster>a; DROP</cluster></clickhouse>
            </flows>
            """).Problems.Select(problem => problem.ToString()).ToList();

        Assert.All(
            ["<keep-rollups>", "<max-size>", "<max-memory>", "<query-timeout>", "<url>", "<cluster>"],
            name => Assert.Contains(problems, problem => problem.Contains(name)));
        Assert.DoesNotContain(problems, problem => problem.Contains("hunter2"));
    }
}
