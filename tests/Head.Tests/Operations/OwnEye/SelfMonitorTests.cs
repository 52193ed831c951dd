using System.Security.Cryptography;
using Argus.Head.Flows.Stores;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Hosts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.OwnEye;

public sealed class SelfMonitorTests
{
    [Fact]
    public async Task A_head_that_is_well_adds_no_host()
    {
        await using var head = await StartAsync(null);
        await CheckAsync(head);
        Assert.Empty((await head.GetJsonAsync("/api/v1/hosts")).AsArray());
    }

    [Fact]
    public async Task Failing_deliveries_alert_on_the_heads_host_until_they_work()
    {
        await using var hook = await HookServer.StartAsync();
        hook.Status = _ => 500;
        await using var head = await StartAsync(Hooked(hook));
        await head.StoreAsync(Report("web1", SourceXml.DiskProbe(95), "heartbeat='99999'"));
        await head.FailureAsync();
        await head.PassAsync(30);
        await CheckAsync(head);
        await head.RestartAsync();
        await CheckAsync(head);
        Assert.Contains(await head.FiringAsync(), alert =>
            alert.StartsWith("critical unhealthy on hq: action hook: notices cannot be delivered: "));
        Assert.Empty(await head.AlertsAsync("cleared"));

        hook.Status = _ => 200;
        await head.DrainAsync();
        await CheckAsync(head);
        Assert.Single(await head.FiringAsync());
    }

    [Fact]
    public async Task A_failed_backup_alerts_on_the_heads_host()
    {
        await using var head = await StartAsync(null);
        File.WriteAllText(head.Folder.PathOf("file"), "");
        Assert.NotNull(head.Reload($"<backup><path>{head.Folder.PathOf("file/backups")}</path></backup>").Config);
        head.Get<BackupSchedule>().Check();
        await CheckAsync(head);
        Assert.StartsWith("critical unhealthy on hq: backup scheduled: ", Assert.Single(await head.FiringAsync()));
    }

    [Fact]
    public async Task A_damaged_flow_store_alerts_once_across_a_restart()
    {
        await using var head = await StartAsync(null);
        Directory.CreateDirectory(head.Folder.PathOf("flow-store"));
        File.WriteAllText(head.Folder.PathOf("flow-store/format"), "");
        File.WriteAllText(head.Folder.PathOf("flow-store/flows.duckdb"), "cut");
        for (var start = 0; start < 2; start++)
        {
            await head.RestartAsync();
            await CheckAsync(head);
            await Eventually.True(
                async () =>
                {
                    await head.PassAsync(5);
                    await CheckAsync(head);
                    return head.Get<FlowStores>().Failure is not null;
                },
                "the damage to be found");
            await CheckAsync(head);
            Assert.Equal(["RAISED unhealthy on hq"], await head.NoticeSubjectsAsync());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_store_that_cannot_be_written_is_told_past_the_outbox_once(bool restarts)
    {
        await using var hook = await HookServer.StartAsync();
        await using var head = await StartAsync(Hooked(hook));
        var database = head.Get<Database>();
        await database.WriteAsync(transaction => transaction.Execute("PRAGMA max_page_count = 1"));
        var large = Report("web1", Probe("p", $"<a>{Convert.ToBase64String(RandomNumberGenerator.GetBytes(1_000_000))}</a>"));
        using var refused = await head.Client.PostAsync("/store", new StringContent(large));
        await head.StoreAsync(Report("small", "", "heartbeat='999'"));
        Assert.Contains("The Head cannot store reports or alerts", await head.GetTextAsync("/"));
        await CheckAsync(head);
        await CheckAsync(head);
        Assert.Contains("\"kind\":\"raised\"", Assert.Single(hook.Taken));
        Assert.Contains("is full", hook.Taken.Single());

        await database.WriteAsync(transaction => transaction.Execute("PRAGMA max_page_count = 1000000"));
        await (restarts ? head.RestartAsync() : head.PassAsync(60));
        await head.StoreAsync(large);
        await CheckAsync(head);
        await head.DrainAsync();
        Assert.Contains("\"kind\":\"cleared\"", Assert.Single(hook.Taken.Skip(1)));
        Assert.Contains("reports were refused until", await head.GetTextAsync("/api/v1/events?host=hq"));
    }

    private static string Hooked(HookServer hook) =>
        $"<triggers><default-action>hook</default-action>{Action("hook", "WebhookAction", $"<url>{hook.Url}</url>")}</triggers>";

    private static async Task<TestHead> StartAsync(string? config)
    {
        var head = await TestHead.StartAsync(config);
        head.Options = options => options with { Name = "hq" };
        await head.RestartAsync();
        return head;
    }

    private static Task CheckAsync(TestHead head) => head.Get<SelfMonitor>().RunAsync();
}
