using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Fleet.Hosts.SourceXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Hosts;

public sealed class HeartbeatTests
{
    [Fact]
    public async Task A_script_in_cron_with_no_heartbeat_loses_no_value_and_is_told_what_to_state()
    {
        await using var head = await TestHead.StartAsync();
        var reply = "";
        for (var run = 0; run <= 4; run++)
        {
            await head.PassAsync(run == 0 ? 0 : 300);
            reply = await head.StoreAsync(Report("h", Probe("p", Value("v", run))));
        }

        Assert.Contains("add heartbeat=\"600\"", reply);
        Assert.Contains("heartbeat=&quot;600&quot;", await head.GetTextAsync("/host/h"));
        var points = (await head.GetJsonAsync("/api/v1/series?host=h&datasource=p.v&from=-20m&step=60"))["points"]!.AsArray();
        Assert.Equal(Enumerable.Range(1, 4).SelectMany(run => Enumerable.Repeat<double?>(run, 5)),
            points.Select(point => (double?)point![1]));

        await head.RestartAsync();
        await head.PassAsync(590);
        Assert.Equal("ok: ", await head.StatusAsync());
        await head.PassAsync(20);
        Assert.StartsWith("stale", await head.StatusAsync());
    }

    [Fact]
    public async Task An_outage_is_not_learned_as_an_interval()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var gap in new[] { 0, 60, 3600 })
        {
            await head.PassAsync(gap);
            Assert.Equal("", await head.StoreAsync(Report("h", Probe("p", Value("v", 1)))));
        }
    }

    [Fact]
    public async Task A_stated_heartbeat_that_is_too_short_is_named_with_the_value_to_use()
    {
        await using var head = await TestHead.StartAsync();
        var reply = "";
        for (var run = 0; run < 3; run++)
        {
            await head.PassAsync(300);
            reply = await head.StoreAsync(Report("h", Probe("p", Value("v", 1)), "heartbeat='60'"));
        }

        Assert.Contains("use heartbeat=\"600\"", reply);
        Assert.StartsWith("warning: reports come about every 5 min", await head.StatusAsync());
    }

    [Fact]
    public async Task A_post_by_hand_does_not_end_the_watch_on_a_script()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Report("h", Probe("p", ""), "heartbeat='30'"), Report("h", Probe("p", "")));
        await head.RunAsync(130, EyeReport("h", DiskProbe(5)));
        Assert.Equal(["RAISED host-silent on h"], await head.NoticeSubjectsAsync());
    }

    [Fact]
    public async Task A_stale_file_that_is_uploaded_again_and_again_is_a_warning()
    {
        await using var head = await TestHead.StartAsync();
        var stale = Report("h", Probe("p", Value("v", 1)), $"heartbeat='30' {At(TestHead.Start)}");
        await head.RunAsync(20, stale);
        Assert.Equal("ok: ", await head.StatusAsync());
        await head.RunAsync(30, stale);
        Assert.StartsWith("warning: its reports keep giving the time 2026-01-05T00:00:00Z", await head.StatusAsync());
    }

    [Theory]
    [InlineData("restart")]
    [InlineData("stall")]
    public async Task An_eye_has_its_longest_pause_after_the_head_was_away_and_no_more(string way)
    {
        await using var head = await TestHead.StartAsync();
        head.ShortestStall = TimeSpan.FromSeconds(60);
        await head.RestartAsync();
        await head.PassAsync(1);
        await head.StoreAllAsync(Released("alive"), Released("dead"));
        await (way == "restart" ? head.RestartAsync(TimeSpan.FromSeconds(90)) : head.PassAsync(90));
        await head.RunAsync(60);
        Assert.Empty(await head.FiringAsync());

        await head.RunAsync(30, Released("alive"));
        Assert.Equal(["RAISED host-silent on dead"], await head.NoticeSubjectsAsync());

        string Released(string host) => Report(host, DiskProbe(5), $"heartbeat='20' boot='b' {At(head.Time.GetUtcNow())}");
    }
}
