using Argus.Head.Fleet.Hosts;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Health;

public sealed class HostStatusTests
{
    [Fact]
    public async Task Stale_wins_over_an_alarm_from_before_the_silence()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.PassAsync(120);
        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
        await head.PassAsync(1);
        Assert.StartsWith(
            """[{"name":"web1","status":"stale","reason":"no report for 2 min 1 s","since":"2026-01-05T00:00:00Z","""
            + """
            "lastReport":"2026-01-05T00:00:00Z","tags":[],
            """,
            await head.GetTextAsync("/api/v1/hosts"));
    }

    [Fact]
    public async Task An_alarm_raised_during_the_silence_wins()
    {
        await using var head = await TestHead.StartAsync(
            Defaults(Trigger("host-silent", "<condition>no-report</condition><action>alarm</action>")));
        await head.StoreAsync(Disks("web1", ("/", 95)));
        await head.PassAsync(121);
        Assert.Equal("alarm: no report since 2026-01-05 00:00:00 UTC", await head.StatusAsync());
    }

    [Theory]
    [InlineData("<arg:probe name='q' error='timed out'/>", "warning: probe q failed: timed out")]
    [InlineData("<arg:probe name='q'><v arg:datasource='v'>2,75</v></arg:probe>", "warning: series q.v: '2,75' is not a number")]
    public async Task Trouble_in_a_report_is_a_warning_said_once(string probes, string status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web1", probes));
        Assert.StartsWith(status, await head.StatusAsync());
        Assert.DoesNotContain("; probe", await head.StatusAsync());
    }

    [Fact]
    public async Task Two_machines_under_one_name_are_a_warning()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var boot in "aba")
        {
            await head.StoreAsync(Report("web1", "", $"boot='{boot}'"));
        }

        Assert.Equal($"warning: {HostRegistry.ConflictWarning}", await head.StatusAsync());
    }

    [Theory]
    [InlineData("heartbeat='120'", "warning: no report via watcher for 10 min")]
    [InlineData("", "ok: ")]
    public async Task One_silent_source_of_several_is_a_warning_if_it_promised_more(string heartbeat, string status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web1", "", $"via='watcher' {heartbeat}"));
        await head.RestartAsync(TimeSpan.FromSeconds(600));
        await head.StoreAsync(Disks("web1"));
        Assert.Equal(status, await head.StatusAsync());
    }
}
