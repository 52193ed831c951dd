using Argus.Head.Tests.Fleet.Series;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Clock;

/// <summary>Times are seconds after <see cref="SeriesDriver.Origin"/>, and the Head starts at <see cref="Now"/>.</summary>
public sealed class SeriesJumpTests
{
    private const int Now = 3650 * Day;

    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(365, 1, false)]
    [InlineData(365, 60, true)]
    [InlineData(500, 1, true)]
    [InlineData(30_000, 60, false)]
    [InlineData(-1, 1, true)]
    [InlineData(-20_458, 1, false)]
    [InlineData(-20_458, 60, true)]
    public async Task A_clock_that_is_wrong_for_a_while_loses_no_past_and_no_new_sample(int days, int reports, bool restarts)
    {
        await using var head = await TestHead.StartAsync("<rrd><expire-after>12h</expire-after></rrd>");
        await head.FeedAsync(Every(60, Now - 6 * Hour, Now, at => Value("v", at / 60 % 7) + Value("other", 1)));
        var past = Past(head);

        await head.JumpAsync(TimeSpan.FromDays(days), restarts);
        await ReportAsync(head, 50, reports);
        var wrong = Now + days * (long)Day + reports * 60;
        Assert.Equal([reports > 1 || days < 0 ? 50 : double.NaN], head.Rows(wrong - 60, wrong).Average);
        await head.FoldAsync();
        Assert.Equal(past, Past(head));

        await head.JumpAsync(TimeSpan.FromDays(-days), restarts);
        await ReportAsync(head, 70, 3);
        var end = Now + (reports + 3) * 60;
        for (var folds = 0; folds < 2; folds++)
        {
            Assert.Equal(past, Past(head));
            Assert.Equal([70, 70], head.Rows(end - 120, end).Average);
            Assert.Equal([false, false], head.Listed().Select(series => series.IsStopped));
            Assert.Equal(70, head.Listed()[0].Value);
            await head.FoldAsync();
        }

        static double[] Past(TestHead head) =>
            [.. new int?[] { null, 300, Hour }.SelectMany(step => head.Rows(Now - 6 * Hour, Now, step).Average)];
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(10, true)]
    [InlineData(60, false)]
    [InlineData(60, true)]
    public async Task After_a_step_back_new_samples_are_stored_at_once(int minutes, bool restarts)
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, Now - 2 * Hour, Now, _ => Value("v", 1)));

        await head.JumpAsync(TimeSpan.FromMinutes(-minutes), restarts);
        await ReportAsync(head, 2, 2);

        var from = Now - minutes * 60;
        Assert.Equal([1, 2, 2, .. Enumerable.Repeat(1.0, minutes - 2)], head.Rows(from - 60, Now).Average);
    }

    [Theory]
    [InlineData(365)]
    [InlineData(-20_000)]
    public async Task The_unfinished_coarse_row_keeps_what_came_before_the_jump(int days)
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, 100, 10);
        await head.JumpAsync(TimeSpan.FromDays(days));
        await head.StoreAsync(Report("h", Probe("p", Value("v", 5))));
        await head.JumpAsync(TimeSpan.FromDays(-days));
        await ReportAsync(head, 1, 50);

        var hour = head.Rows(Now, Now + Hour, Hour);
        Assert.Equal((1, 100), (hour.Min[0], hour.Max[0]));
        Assert.InRange(hour.Average[0], 17.4, 17.8);
    }

    [Fact]
    public async Task A_counter_takes_no_difference_across_a_step_back()
    {
        await using var head = await TestHead.StartAsync();
        await head.JumpAsync(TimeSpan.FromDays(1));
        await head.StoreAsync(Report("h", Probe("p", Value("v", 0, Counter))));
        await head.JumpAsync(TimeSpan.FromDays(-1));
        await ReportAsync(head, 6000, 1, Counter);
        await ReportAsync(head, 6120, 1, Counter);

        Assert.Equal([double.NaN, 2], head.Rows(Now, Now + 120).Average);
    }

    [Fact]
    public async Task An_old_sample_is_still_ignored_while_the_Heads_clock_is_steady()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(Now + 240, 1);
        await head.PostAsync(Now, 2);

        Assert.Equal([double.NaN], head.Rows(Now - 60, Now).Average);
    }

    [Fact]
    public async Task Once_the_new_time_is_believed_the_old_rows_go()
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("1m", "1h"))}</rrd>");
        await ReportAsync(head, 1, 2);
        await head.JumpAsync(TimeSpan.FromDays(36_500));
        await ReportAsync(head, 2, 2);
        await head.FoldAsync();
        Assert.Equal(2, head.Scalar("SELECT count(*) FROM SeriesBlocks"));

        head.Time.Advance(TimeSpan.FromDays(7));
        await ReportAsync(head, 3, 2);
        await head.FoldAsync();

        Assert.Equal(1, head.Scalar("SELECT count(*) FROM SeriesBlocks"));
    }

    [Fact]
    public async Task A_new_archive_that_came_while_the_clock_was_ahead_takes_the_samples_after_it()
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, 1, 2);
        await head.JumpAsync(TimeSpan.FromDays(365));
        await ReportAsync(head, 2, 2);
        head.Reload($"<rrd>{Archives(("2m", "1d"))}</rrd>");
        await ReportAsync(head, 2, 2);
        await head.JumpAsync(TimeSpan.FromDays(-365));
        await ReportAsync(head, 3, 4);

        Assert.Equal([1, 1], head.Rows(Now, Now + 120).Average);
        Assert.Equal([3], head.Rows(Now + 480, Now + 600).Average);
    }

    // One a minute, with the Head's own time.
    private static async Task ReportAsync(TestHead head, int value, int count, string marks = "")
    {
        for (var i = 0; i < count; i++)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("p", Value("v", value, marks))));
        }
    }
}
