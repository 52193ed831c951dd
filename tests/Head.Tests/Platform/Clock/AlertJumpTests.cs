using System.Net.Http.Json;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Hosts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.Fleet.Hosts.SourceXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class AlertJumpTests
{
    [Theory]
    [InlineData(-1, false)]
    [InlineData(-1, true)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(-24 * 365, true)]
    public async Task After_a_step_the_full_disk_and_the_dead_host_alert_and_no_other(int hours, bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Dated(head, "full", 5), Dated(head, "dead", 5), Dated(head, "well", 5));
        head.StepClock(TimeSpan.FromHours(hours));
        await head.PassAsync(1);
        if (restarts)
        {
            await head.RestartAsync();
        }

        for (var passed = 0; passed < (restarts ? 80 : 40); passed += 10)
        {
            await head.PassAsync(10);
            await head.StoreAllAsync(Dated(head, "full", 95), Dated(head, "well", 5));
        }

        Assert.Equal(["RAISED disk-full on full", "RAISED host-silent on dead"], await head.NoticeSubjectsAsync());
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task The_waits_of_an_alert_keep_their_length(int hours)
    {
        await using var head = await TestHead.StartAsync(
            Defaults(Override("<for>1m</for><clear-after>1m</clear-after><remind-every>2m</remind-every>")));
        var (full, well) = (EyeReport("h", DiskProbe(95)), EyeReport("h", DiskProbe(5)));
        await AcrossStepAsync(full, 70, ["RAISED"]);
        await AcrossStepAsync(full, 120, ["RAISED", "REMINDER"]);
        await AcrossStepAsync(well, 70, ["RAISED", "REMINDER", "CLEARED"]);

        async Task AcrossStepAsync(string report, int seconds, string[] kinds)
        {
            await head.RunAsync(20, report);
            head.StepClock(TimeSpan.FromHours(hours));
            await head.RunAsync(seconds - 30, report);
            Assert.Equal(kinds[..^1], await head.NoticeKindsAsync());
            await head.RunAsync(10, report);
            Assert.Equal(kinds, await head.NoticeKindsAsync());
        }
    }

    [Fact]
    public async Task A_dead_host_does_not_clear_when_the_head_starts_with_its_clock_set_back()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(EyeReport("dead", "", heartbeat: 120));
        await head.PassAsync(121);
        await head.DrainAsync();
        await head.StopAsync();
        head.StepClock(TimeSpan.FromHours(-1));
        await head.RestartAsync();
        await head.RunAsync(200);
        Assert.Equal(["RAISED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task A_host_whose_clock_goes_back_is_told_so_for_as_long_as_it_lasts()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Dated(head, "h", 5));
        for (var passed = 0; passed < 100; passed += 10)
        {
            await head.PassAsync(10);
            Assert.Contains("clock has gone back", await head.StoreAsync(Dated(head, "h", 5, TimeSpan.FromDays(1))));
            Assert.Matches("^warning: .*clock has gone back", await head.StatusAsync());
        }

        await head.RestartAsync();
        await head.StoreAsync(Dated(head, "h", 95, TimeSpan.FromDays(1)));
        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
        Assert.Equal("", await head.StoreAsync(Dated(head, "h", 5)));
        Assert.Equal("ok: ", await head.StatusAsync());
    }

    [Fact]
    public async Task A_report_dated_ahead_does_not_hide_the_next()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Dated(head, "h", 5, TimeSpan.FromMinutes(-4)), Dated(head, "h", 95));
        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
    }

    [Fact]
    public async Task A_silence_lasts_its_time_when_the_clock_is_set_back()
    {
        await using var head = await TestHead.StartAsync();
        (await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts = "h", duration = "1m" })).EnsureSuccessStatusCode();
        head.StepClock(TimeSpan.FromHours(-1));
        await head.RunAsync(50, EyeReport("h", DiskProbe(95)));
        Assert.Empty(await head.NoticesAsync());
        await head.RunAsync(10, EyeReport("h", DiskProbe(95)));
        Assert.Single(await head.NoticesAsync());
    }

    private static string Dated(TestHead head, string host, double used, TimeSpan behind = default) =>
        EyeReport(host, DiskProbe(used), At(head.Time.GetUtcNow() - behind));
}
