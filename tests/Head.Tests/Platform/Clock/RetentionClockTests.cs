using System.Text.RegularExpressions;
using Argus.Head.Platform.Clock;

namespace Argus.Head.Tests.Platform.Clock;

public sealed class RetentionClockTests
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_great_jump_holds_retention_back_and_is_shown_until_it_is_undone(bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        await head.JumpAsync(Year, restarts);
        head.Time.Advance(TimeSpan.FromHours(1));

        Assert.Equal(TestHead.Start.AddHours(1), head.Get<RetentionClock>().Now);
        Assert.Contains("jumped forward by 365 days", await head.GetTextAsync("/status"));
        Assert.Equal(365 * 86400, (long)(await head.GetJsonAsync("/api/v1/status"))["clockJump"]!["seconds"]!);
        Assert.Contains("argus_clock_jump_seconds 31536000\n", await head.GetTextAsync("/metrics"));
        Assert.Contains(
            head.Log, line => line.StartsWith("Warning: The Head's clock has jumped forward", StringComparison.Ordinal));

        await head.JumpAsync(-Year, restarts);
        Assert.DoesNotContain("jumped", await head.GetTextAsync("/status"));
        Assert.Contains("argus_clock_jump_seconds 0\n", await head.GetTextAsync("/metrics"));
    }

    [Fact]
    public async Task Time_that_the_machine_has_counted_is_no_jump_but_time_across_a_reboot_may_be()
    {
        await using var head = await TestHead.StartAsync();
        await head.RestartAsync(offFor: TimeSpan.FromDays(30));
        Assert.Null(head.Get<RetentionClock>().Jump);

        await head.StopAsync();
        var file = head.Folder.PathOf("clock.json");
        File.WriteAllText(file, Regex.Replace(File.ReadAllText(file), "\"Boot\":\"", "$0another "));
        await head.RestartAsync(offFor: TimeSpan.FromDays(30));

        Assert.Equal(new(30 * 86400, 7 * 86400), head.Get<RetentionClock>().Jump);
    }

    [Theory]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("null")]
    public async Task Without_a_usable_file_the_last_run_tells_the_time(string text)
    {
        await using var head = await TestHead.StartAsync();
        await head.StopAsync();
        File.WriteAllText(head.Folder.PathOf("clock.json"), text);

        await head.JumpAsync(Year, restarts: true);

        Assert.Equal(TestHead.Start, head.Get<RetentionClock>().Now);
    }

    [Theory]
    [InlineData(0.4, 0)]
    [InlineData(3, 3)]
    [InlineData(-3, 3)]
    [InlineData(9000, 168)]
    public void A_jump_is_believed_once_it_has_lasted_as_long_as_itself_or_a_week(double jumpHours, int heldHours)
    {
        var wall = TestHead.Start.AddHours(jumpHours);
        var (counted, hours) = (new CountedTime(TestHead.Start).After(TimeSpan.Zero, wall), 0);
        for (; counted.Now != wall && hours < 1000; hours++)
        {
            counted = counted.After(TimeSpan.FromHours(1), wall = wall.AddHours(1));
        }

        Assert.Equal(heldHours, hours);
    }

    [Fact]
    public void A_machine_that_is_off_every_night_does_not_fall_behind_for_ever()
    {
        var (counted, wall) = (new CountedTime(TestHead.Start), TestHead.Start);
        for (var day = 0; day < 1000; day++)
        {
            counted = counted.After(TimeSpan.Zero, wall = wall.AddHours(16))
                .After(TimeSpan.FromHours(8), wall = wall.AddHours(8));
        }

        Assert.InRange((wall - counted.Now).TotalDays, 0, 30);
    }
}
