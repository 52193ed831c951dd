using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Hosts;

public class LatestReportTests
{
    [Fact]
    public async Task Each_observer_has_its_own_latest_report()
    {
        await using var head = await TestHead.StartAsync();

        await head.StoreAsync(Report("h", Probe("outside", ""), "via='eye2'"));
        await head.StoreAsync(Report("h", Probe("inside", "")));
        await head.RestartAsync();

        Assert.Contains("inside", await head.GetTextAsync("/host/h/report.xml"));
        Assert.Contains("outside", await head.GetTextAsync("/host/h/report.xml?via=EYE2"));
        var page = await head.GetTextAsync("/host/h");
        Assert.All(["inside", "outside"], probe => Assert.Contains($"<h2>{probe}</h2>", page));
    }

    [Fact]
    public async Task A_late_copy_does_not_replace_the_latest_but_a_clock_set_back_does()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", "first")));

        var reply = await head.StoreAsync(Report("h", Probe("p", "late"), At(TestHead.Start.AddHours(-1))));
        Assert.Contains("dated before", reply);
        Assert.Contains("first", await head.GetTextAsync("/host/h/report.xml"));

        head.Time.Advance(TimeSpan.FromMinutes(3));
        await head.StoreAsync(Report("h", Probe("p", "set-back"), At(TestHead.Start.AddMinutes(-57))));
        Assert.Contains("set-back", await head.GetTextAsync("/host/h/report.xml"));
    }

    [Theory]
    [InlineData("a b c", "ok")]
    [InlineData("a b a", "warning")]
    [InlineData("a b c a", "warning")]
    [InlineData("a b a a a a a a a a", "ok")]
    public async Task A_cloned_machine_is_a_visible_conflict_and_a_reboot_is_not(string boots, string status)
    {
        await using var head = await TestHead.StartAsync();

        foreach (var boot in boots.Split(' '))
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", "", $"boot='{boot}'"));
        }

        await head.RestartAsync();
        var host = (await head.GetJsonAsync("/api/v1/hosts"))[0]!;
        Assert.Equal(status, (string?)host["status"]);
        Assert.Equal(status == "warning", (await head.GetTextAsync("/host/h")).Contains("conflict"));
    }
}
