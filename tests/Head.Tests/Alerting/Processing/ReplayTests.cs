using Argus.Head.Tests.Alerting.Alerts;

namespace Argus.Head.Tests.Alerting.Processing;

public class ReplayTests
{
    [Fact]
    public async Task A_host_that_catches_up_is_neither_silent_nor_well()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(At(0));
        await head.RestartAsync(TimeSpan.FromHours(1));
        for (var minute = 1; minute <= 5; minute++)
        {
            Assert.Equal("", await head.StoreAsync(At(minute, "replay='true'")));
            await head.PassAsync(60);
            Assert.StartsWith("warning: catching up", await head.StatusAsync());
            Assert.Empty(await head.AlertsAsync("firing"));
        }

        await head.StoreAsync(At(65));
        Assert.Equal("ok: ", await head.StatusAsync());
    }

    [Fact]
    public async Task An_old_copy_does_not_revive_a_silent_host()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(At(0));
        await head.PassAsync(600);
        await head.StoreAsync(At(-1, "replay='true'"));
        await head.PassAsync(1);
        Assert.StartsWith("stale", await head.StatusAsync());
        Assert.Single(await head.AlertsAsync("firing"));
    }

    private static string At(int minute, string attributes = "") =>
        ReportXml.Report("web1", ReportXml.Probe("queue", ReportXml.Value("n", 1)),
            $"{ReportXml.At(TestHead.Start.AddMinutes(minute))} {attributes}");
}
