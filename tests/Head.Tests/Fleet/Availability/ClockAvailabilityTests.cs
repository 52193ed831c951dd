using Argus.Head.Fleet.Availability;
using Argus.Head.Platform.Clock;
using Argus.Head.Tests.Platform.Clock;
using static Argus.Head.Tests.Fleet.Availability.Watch;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Availability;

public sealed class ClockAvailabilityTests
{
    private const int Year = 365 * 1440;

    public static TheoryData<int, bool, bool> Steps =>
        new MatrixTheoryData<int, bool, bool>([60, -60, Year], [false, true], [false, true]);

    [Theory]
    [MemberData(nameof(Steps))]
    public async Task A_step_and_its_correction_make_no_outage_and_lose_none(int minutes, bool restarts, bool isEye)
    {
        await using var head = await TestHead.StartAsync();
        string Say(bool isUp) => isEye ? FromEye(head, probes: Check(isUp)) : Script(isUp);
        await head.MinutesAsync(2, () => Say(true));
        await head.MinutesAsync(3);
        await head.MinutesAsync(3, () => Say(false));
        await head.MinutesAsync(2, () => Say(true));

        await head.JumpAsync(TimeSpan.FromMinutes(minutes), restarts);
        await head.MinutesAsync(3, () => Say(true));
        Assert.Equal(minutes > 0 ? "1+4" : "", await head.OutagesAsync());

        await head.JumpAsync(TimeSpan.FromMinutes(-minutes), restarts);
        await head.MinutesAsync(2, () => Say(true));
        await head.MinutesAsync(3, () => Say(false));
        await head.MinutesAsync(2, () => Say(true));

        Assert.Equal(("1+4", "5+3 15+3"), (await head.OutagesAsync(), await head.OutagesAsync(row: 1)));
        Assert.InRange(await head.UpMinutesAsync(), 11, 16);
    }

    [Fact]
    public async Task The_hour_that_the_clock_skips_is_neither_up_nor_down()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(3, () => Script(true));
        await head.MinutesAsync(4);
        await head.RowAsync();
        head.StepClock(TimeSpan.FromHours(1));
        await head.MinutesAsync(5);
        await head.MinutesAsync(3, () => Script(true));

        Assert.Equal(("2+10", 5), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_hour_that_comes_twice_counts_once_and_has_the_outages_of_both(bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        await PlayAsync(head, before: 40, after: 22);
        await head.JumpAsync(TimeSpan.FromHours(-1), restarts);
        await PlayAsync(head, before: 5, after: 57);

        Assert.Equal(("14+5 39+5", "19+4 44+4"), (await head.OutagesAsync(), await head.OutagesAsync(row: 1)));
        Assert.Equal(70, await head.UpMinutesAsync());
    }

    [Fact]
    public async Task What_happened_while_the_clock_was_a_year_ahead_gets_its_true_date()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(2, () => Script(true));
        await head.RowAsync();
        head.StepClock(TimeSpan.FromMinutes(Year));
        await PlayAsync(head, before: 3, after: 3);
        await head.RowAsync();
        head.StepClock(TimeSpan.FromMinutes(-Year));
        await head.MinutesAsync(2, () => Script(true));
        await head.RestartAsync(TimeSpan.FromDays(400));

        Assert.Equal(("4+5", "9+4"), (await head.OutagesAsync(), await head.OutagesAsync(row: 1)));
        Assert.Equal(12, await head.UpMinutesAsync());
    }

    [Fact]
    public async Task A_host_that_came_while_the_clock_was_ahead_is_followed_once_that_is_set_right()
    {
        await using var head = await TestHead.StartAsync();
        await head.JumpAsync(TimeSpan.FromMinutes(Year), restarts: true);
        await head.MinutesAsync(2, () => Script(true));
        await head.JumpAsync(TimeSpan.FromMinutes(-Year), restarts: true);
        await PlayAsync(head, before: 3, after: 3);

        Assert.Equal(
            ("4+5", "9+4", 9), (await head.OutagesAsync(), await head.OutagesAsync(row: 1), await head.UpMinutesAsync()));
    }

    [Fact]
    public async Task A_report_that_came_before_the_clock_was_set_begins_no_outage_of_decades()
    {
        await using var head = await TestHead.StartAsync();
        var unset = DateTimeOffset.UnixEpoch - TestHead.Start;
        await head.MinutesAsync(10, () => Script(true));
        await head.JumpAsync(unset, restarts: true);
        await head.MinutesAsync(1, () => Script(true));
        await head.RowAsync();
        await head.JumpAsync(-unset);
        await head.RestartAsync();
        await head.MinutesAsync(5);

        Assert.Equal("11+5…", await head.OutagesAsync());

        // The minute under the unset clock is up or unknown, by whether the Head's run was noted before the jump.
        Assert.InRange(await head.UpMinutesAsync(), 10, 11);
    }

    [Fact]
    public async Task Results_go_on_while_the_hosts_clock_is_a_day_behind()
    {
        await using var head = await TestHead.StartAsync();
        string Behind(bool isUp) => Report("h", Check(isUp), $"heartbeat='120' boot='b' {At(head.Time.GetUtcNow().AddDays(-1))}");
        await head.MinutesAsync(2, () => FromEye(head, probes: Check(isUp: true)));
        await head.MinutesAsync(4, () => Behind(true));
        await head.MinutesAsync(3, () => Behind(false));
        await head.MinutesAsync(2, () => Behind(true));

        Assert.Equal(("", "6+3"), (await head.OutagesAsync(), await head.OutagesAsync(row: 1)));
    }

    [Fact]
    public void The_time_in_which_the_Head_was_stalled_is_in_no_run()
    {
        static Moment At(int running, int listening, int resumed) =>
            new(DateTimeOffset.UnixEpoch.AddSeconds(running), new(TimeSpan.FromSeconds(running), TimeSpan.FromSeconds(listening)))
            {
                Resumed = TimeSpan.FromSeconds(resumed),
            };

        var log = RunLog.Begin([], null, At(1, 1, 0)).After(At(10, 10, 0)).After(At(60, 15, 15))
            .After(At(70, 15, 15)).After(At(110, 20, 15));

        Assert.Equal([new(0, 15_000), new(105_000, 110_000)], log.All());
    }

    private static string Script(bool isUp) => Report("h", Check(isUp), "heartbeat='120'");

    // Between the good minutes, four are silent and in four the check is down.
    private static async Task PlayAsync(TestHead head, int before, int after)
    {
        await head.MinutesAsync(before, () => Script(true));
        await head.MinutesAsync(4);
        await head.MinutesAsync(4, () => Script(false));
        await head.MinutesAsync(after, () => Script(true));
    }
}
