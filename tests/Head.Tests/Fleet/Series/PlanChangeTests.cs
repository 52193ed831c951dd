using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class PlanChangeTests
{
    [Theory]
    [InlineData(false, 60, 300, 60)]
    [InlineData(true, 60, 300, 60)]
    [InlineData(false, 300, 10, 120)]
    [InlineData(true, 60, 70, 45)]
    public async Task Changing_the_step_twice_leaves_no_hole(bool restart, int first, int second, int third)
    {
        const int Part = 2 * Hour + 140;
        await using var head = await TestHead.StartAsync();
        foreach (var (part, step) in new[] { first, second, third }.Index())
        {
            Assert.NotNull(head.Reload($"<rrd><step>{step}</step></rrd>").Config);
            await (restart ? head.RestartAsync() : Task.CompletedTask);
            await head.FeedAsync(Every(20, part * Part, (part + 1) * Part, at => Value("v", at * 3, Counter)));
        }

        foreach (var step in new int?[] { null, first, second, third, 300, Hour })
        {
            Assert.All(head.Rows(0, 6 * Hour, step).Average, value => Assert.Equal(3, value));
        }
    }

    [Fact]
    public async Task Rows_from_before_a_change_keep_their_resolution_even_if_they_were_still_in_the_journal()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 60, 420, at => Value("v", at / 60)));
        head.Reload("<rrd><step>5m</step></rrd>");
        await head.FeedAsync(Every(60, 480, 900, at => Value("v", at / 60)));
        await head.FoldAsync();

        Assert.Equal([1, 2, 3, 4, 5, 6, 7], head.Rows(0, 420).Average);
        Assert.Equal([3, 8, 13], head.Rows(0, 900).Average);
    }

    [Fact]
    public async Task An_archive_that_was_replaced_lasts_as_long_as_its_heir_and_then_goes()
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("1m", "1d"))}</rrd>");
        await head.FeedAsync(Every(60, 60, 600, at => Value("v", at / 60)));
        head.Reload($"<rrd>{Archives(("10m", "30d"))}</rrd>");
        await head.PostAsync(20 * Day, 1);
        await head.FoldAsync();
        Assert.Equal([5.5], head.Rows(0, 600, 600).Average);

        await head.PostAsync(31 * Day, 1);
        await head.FoldAsync();
        Assert.Equal(0, head.Scalar("SELECT count(*) FROM SeriesBlocks"));
    }

    [Fact]
    public async Task A_lengthened_archive_borrows_from_a_coarser_one_what_it_had_overwritten()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(Day, 0, 5 * Day, _ => Value("v", 2), $"heartbeat='{Day}'"));
        await head.FoldAsync();
        head.Reload($"<rrd>{Archives(("1m", "30d"), ("1h", "1y"))}</rrd>");
        await head.PostAsync(5 * Day + 60, 2);

        Assert.Equal(Enumerable.Repeat(2.0, 5 * 1440), head.Rows(0, 5 * Day).Average);
    }

    [Theory]
    [InlineData("<step>0</step>", "<step> is '0'")]
    [InlineData("<step>1.5</step>", "whole seconds")]
    [InlineData("<archives/>", "from 1 to 16")]
    [InlineData("<archives><archive><resolution>90</resolution><keep>1d</keep></archive></archives>", "a multiple of the step")]
    [InlineData("<archives><archive><resolution>1h</resolution><keep>24</keep></archive></archives>", "times the resolution")]
    [InlineData("<archives><archive><resolution>1h</resolution></archive></archives>", "needs <keep>")]
    [InlineData("<expire-after>0</expire-after>", "never, or")]
    public async Task A_bad_setting_is_named(string settings, string cause)
    {
        await using var head = await TestHead.StartAsync();

        Assert.Contains(cause, Assert.Single(head.Reload($"<rrd>{settings}</rrd>").Problems).Cause, StringComparison.Ordinal);
    }
}
