using System.Net.Http.Json;
using Argus.Head.Fleet.Availability;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class DeletionJumpTests
{
    private static readonly TimeSpan Decade = TimeSpan.FromDays(3650);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Availability_outlasts_a_clock_that_is_ahead(bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        for (var minute = 0; minute < 3; minute++)
        {
            await head.StoreAsync(Report("h", Probe("p", "<check name='c' state='down'/>")));
            head.Time.Advance(TimeSpan.FromMinutes(1));
        }

        await head.RestartAsync();
        var before = await head.GetTextAsync("/api/v1/availability");
        await head.JumpAsync(Decade, restarts);
        await head.Get<AvailabilityRetention>().RunAsync();
        await head.JumpAsync(-Decade, restarts);

        Assert.Contains("\"downSeconds\":120", before);
        Assert.Equal(before, await head.GetTextAsync("/api/v1/availability"));
    }

    [Fact]
    public async Task A_silence_outlasts_a_clock_that_is_ahead()
    {
        await using var head = await TestHead.StartAsync();
        await SilenceAsync("planned");
        head.StepClock(Decade);
        await SilenceAsync("other");
        head.StepClock(-Decade);

        Assert.Contains("planned", await head.GetTextAsync("/api/v1/silences"));

        async Task SilenceAsync(string note)
        {
            using var response = await head.Client.PostAsJsonAsync(
                "/api/v1/silences", new { hosts = "*", duration = "1d", note });
            response.EnsureSuccessStatusCode();
        }
    }
}
