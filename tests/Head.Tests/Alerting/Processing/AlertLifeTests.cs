using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Triggers;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Processing;

public sealed class AlertLifeTests
{
    private static readonly string Delayed =
        $"<triggers><defaults>true</defaults>{Trigger("disk-full", "<for>1m</for><condition>disk-over-90</condition>"
            + "<action>log</action>")}</triggers>";

    [Fact]
    public async Task Each_disk_is_raised_once_and_cleared_once_across_a_restart_and_a_reload()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 10)));
        await head.RestartAsync();
        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
        head.Reload("<triggers><defaults>true</defaults></triggers>");
        await head.StoreAsync(Disks("WEB1", ("/var", 92), ("/", 96)));
        await head.StoreAsync(Disks("web1", ("/var", 92), ("/", 50)));

        Assert.Equal(["/var is 92% full"], await head.AlertsAsync("firing"));
        Assert.Equal(["/ is 96% full"], await head.AlertsAsync("cleared"));
        Assert.Equal(
            ["RAISED disk-full on web1: / is 95% full", "RAISED disk-full on web1: /var is 92% full",
                "CLEARED disk-full on web1: was: / is 96% full"],
            await head.NoticesAsync());
        Assert.Equal(
            [(NoticeKind.Raised, "/var is 92% full"), (NoticeKind.Cleared, "/ is 96% full"),
                (NoticeKind.Raised, "/ is 95% full")],
            head.RecentNotices().Select(notice => (notice.Kind, notice.Info)));
    }

    [Fact]
    public async Task An_alert_is_pending_until_its_time_has_passed_and_a_spike_leaves_no_trace()
    {
        await using var head = await TestHead.StartAsync(Delayed);
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 95)));
        await head.PassAsync(59);
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 5)));
        Assert.Equal(["/ is 95% full"], await head.AlertsAsync("pending"));
        Assert.Equal("ok: ", await head.StatusAsync());

        head.Time.Advance(TimeSpan.FromSeconds(1));
        await Eventually.True(async () => await head.StatusAsync() == "warning: / is 95% full", "the clock to raise it");
        Assert.Single(await head.NoticesAsync());
        Assert.Empty(await head.AlertsAsync("cleared"));
    }

    [Fact]
    public async Task Down_time_alone_does_not_raise_a_pending_alert()
    {
        await using var head = await TestHead.StartAsync(Delayed);
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.RestartAsync(TimeSpan.FromMinutes(20));
        await head.PassAsync(5);
        Assert.Single(await head.AlertsAsync("pending"));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        Assert.Single(await head.AlertsAsync("firing"));
    }

    [Theory]
    [InlineData("//filesystem[used-percent > 90]", "<arg:probe name='disk' error='timed out'/>", 1)]
    [InlineData("count(//filesystem[used-percent > 90]) > 0", "<arg:probe name='disk' error='timed out'/>", 1)]
    [InlineData("//used-percent[. > 90]", "<arg:probe name='disk'><filesystem mount='/' error='no answer'/></arg:probe>", 1)]
    [InlineData("//filesystem[used-percent > 90]", "<arg:probe name='disk'/><arg:probe name='disk2' error='x'/>", 0)]
    [InlineData("//filesystem[used-percent > 90]", "<arg:probe name='disk'><filesystem mount='/' error='0'/></arg:probe>", 0)]
    [InlineData("//filesystem[used-percent > 90]",
        "<arg:probe name='disk' error='x'/><arg:probe name='disk'><filesystem mount='/'/></arg:probe>", 0)]
    public async Task What_could_not_be_measured_has_not_recovered(string expression, string probes, int firing)
    {
        await using var head = await TestHead.StartAsync(Single(expression));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.StoreAsync(ReportXml.Report("web1", probes));
        Assert.Equal(firing, (await head.AlertsAsync("firing")).Length);
        await head.StoreAsync(Disks("web1", ("/", 5)));
        Assert.Empty(await head.AlertsAsync("firing"));
    }

    [Fact]
    public async Task A_condition_that_fails_is_visible_and_no_recovery()
    {
        await using var head = await TestHead.StartAsync(Single("//filesystem[used-percent > 90]"));
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        var reply = await head.StoreAsync(Disks("web1", [.. Enumerable.Range(0, 1001).Select(number => ($"/{number}", 95.0))]));
        Assert.Contains("condition c was checked only in part", reply);
        Assert.Contains("disk/filesystem[mount=/var]", await head.AlertsAsync("firing"));
        Assert.Contains(
            head.Get<HostStatuses>().Of(head.Get<HostRegistry>().Find("web1")!).Reasons, reason => reason.Text == reply.Trim());
    }

    [Theory]
    [InlineData("replay='true'")]
    [InlineData("time='2026-01-04T23:59:00Z'")]
    [InlineData("via='watcher'")]
    public async Task Late_reports_and_those_of_another_eye_clear_nothing(string attributes)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.StoreAsync(ReportXml.Report("web1", ReportXml.Probe("disk", ReportXml.Disk("/", 5)), attributes));
        Assert.Equal(["/ is 95% full"], await head.AlertsAsync("firing"));
    }

    [Fact]
    public async Task A_steady_report_writes_no_alert()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.Get<Database>().WriteAsync(transaction =>
            transaction.Execute("CREATE TRIGGER Forbid BEFORE UPDATE ON Alerts BEGIN SELECT RAISE(ABORT, 'written'); END"));
        await head.PassAsync(60);
        Assert.Equal("", await head.StoreAsync(Disks("web1", ("/", 95))));

        using var refused = await head.Client.PostAsync("/store", new StringContent(Disks("web1", ("/", 5))));
        Assert.False(refused.IsSuccessStatusCode);
        Assert.Equal(["/ is 95% full"], await head.AlertsAsync("firing"));
    }

    [Fact]
    public async Task A_restart_sends_no_notice_and_a_host_that_stays_away_sends_one()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("dead"));
        await head.PassAsync(121);
        await Task.WhenAll(Enumerable.Range(0, 500).Select(number => head.Get<ReportIngest>()
            .StoreAsync(ReportParser.Parse(Disks($"host{number}"), head.Time.GetUtcNow()))));
        Assert.Equal(["RAISED host-silent on dead: no report since 2026-01-05 00:00:00 UTC"], await head.NoticesAsync());

        await head.RestartAsync(TimeSpan.FromMinutes(20));
        await head.PassAsync(120);
        Assert.Single(await head.NoticesAsync());
        await head.PassAsync(1);
        Assert.Equal(501, (await head.AlertsAsync("firing")).Length);
        await head.StoreAsync(ReportXml.Report("dead", "", "via='watcher'"));
        Assert.Single(await head.AlertsAsync("cleared"));
    }

    [Fact]
    public async Task Removing_a_trigger_or_a_host_tells_those_who_were_told()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("a", ("/", 95)));
        await head.StoreAsync(Disks("b", ("/", 95)));
        await head.Get<HostChanges>().RemoveAsync(Actor.CommandLine, head.Get<HostRegistry>().Find("a")!);
        head.Reload($"<triggers>{Action("log", "LogAction", "")}</triggers>");
        await head.PassAsync(1);
        Assert.Equal(
            ["CLEARED disk-full on a: was: / is 95% full (the host was removed)",
                "CLEARED disk-full on b: was: / is 95% full (the trigger was removed)"],
            (await head.NoticesAsync())[2..]);
    }

    [Fact]
    public async Task History_expires()
    {
        await using var head = await TestHead.StartAsync(Single("//filesystem"));
        await head.StoreAsync(Disks("web1", ("/", 95), ("/var", 95)));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.RestartAsync(TimeSpan.FromDays(401));
        head.Time.Advance(TimeSpan.FromSeconds(1));
        await Eventually.True(async () => await head.AlertsAsync("cleared") is [], "pruning");
        Assert.Single(await head.AlertsAsync("firing"));
    }
}
