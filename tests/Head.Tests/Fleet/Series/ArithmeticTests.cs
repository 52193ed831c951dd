using static System.Double;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class ArithmeticTests
{
    [Theory]
    [InlineData(Counter, "9000000000 1200 7200", NaN, NaN, 100)]
    [InlineData(Counter + " arg:bits='32'", "4294967000 5704 5704", NaN, 100, 0)]
    [InlineData(Counter, "18446744073709551000 18446744073709551060 18446744073709551615", NaN, 1, 9.25)]
    [InlineData(Counter, "0.5 30.5 31.25", NaN, 0.5, 0.0125)]
    [InlineData(Counter + " arg:max='100'", "0 6000 12001", NaN, 100, NaN)]
    [InlineData(Counter, "0 U 120", NaN, NaN, NaN)]
    [InlineData("arg:datasourcedef='DERIVE'", "60 -60 0", NaN, -2, 1)]
    [InlineData("arg:datasourcedef='ABSOLUTE'", "60 120 30", NaN, 2, 0.5)]
    [InlineData("", "81.4 17179869184123 -0.000123456789", 81.4, 17179869184123, -0.000123456789)]
    [InlineData("", "1.7976931348623157e308 0.1 -1.7976931348623157e308", MaxValue, 0.1, MinValue)]
    [InlineData("arg:datasourcedef='DERIVE'", "1.7e308 -1.7e308 -1.7e308", NaN, NaN, 0)]
    public async Task Samples_a_minute_apart_give_these_steps(
        string marks, string values, double first, double second, double third)
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 60, 180, at => Value("v", values.Split(' ')[at / 60 - 1], marks)));
        Assert.Equal([first, second, third], head.Rows(0, 180).Average);

        await head.FoldAsync();
        Assert.Equal([first, second, third], head.Rows(0, 180).Average);
    }

    [Theory]
    [InlineData(Counter + " arg:bits='32'", "boot='b'")]
    [InlineData(Counter, "boot='a'")]
    [InlineData("arg:datasourcedef='DERIVE' arg:bits='32'", "boot='a'")]
    public async Task No_difference_is_taken_across_a_change_of_boot_width_or_type(string marks, string boot)
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(60, 0, Counter + " arg:bits='32'", "boot='a'");
        await head.PostAsync(120, 600, marks, boot);
        await head.PostAsync(180, 660, marks, boot);

        Assert.Equal([NaN, 1], head.Rows(60, 180).Average);
    }

    [Fact]
    public async Task Each_eye_of_a_host_has_its_own_boot_and_heartbeat()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync([ReportAt(0, Value("slow", 0, Counter), "via='far' boot='x' heartbeat='600'")]);
        await head.FeedAsync(Every(60, 0, 300, at => Value("v", at, Counter), "boot='y'"));
        await head.FeedAsync([ReportAt(300, Value("slow", 900, Counter), "via='far' boot='x' heartbeat='600'")]);

        Assert.Equal([1, 1, 1, 1, 1], head.Rows(0, 300).Average);
        Assert.Equal([3, 3, 3, 3, 3], head.Rows(0, 300, name: "slow").Average);
    }

    [Fact]
    public async Task A_step_is_weighted_to_the_millisecond_and_ignores_retries()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(1.5, 400);
        await head.PostAsync(1.5, 7);
        await head.PostAsync(1, 7);
        await head.PostAsync(60, 0);

        Assert.Equal([10], head.Rows(0, 60).Average);
    }

    [Fact]
    public async Task The_step_in_which_a_gap_begins_keeps_its_known_half()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(90, 5);
        await head.PostAsync(240, 9, attributes: "heartbeat='120'");

        Assert.Equal([5, 5, NaN, NaN], head.Rows(0, 240).Average);
    }

    [Fact]
    public async Task The_mean_of_the_largest_values_is_finite()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(30, 30, 300, at => Value("v", at % 60 == 0 ? 1.7e308 : 1.5e308)));
        await head.FoldAsync();

        Assert.Equal(1.6, head.Rows(0, 300, 300).Average[0] / 1e308, 9);
    }

    [Fact]
    public async Task A_clock_40_years_ahead_is_warned_of_and_blocks_no_later_report()
    {
        await using var head = await TestHead.StartAsync();
        await Post(TestHead.Start, 1);
        Assert.Contains("clock", await Post(TestHead.Start.AddYears(40), 2), StringComparison.Ordinal);
        await Post(TestHead.Start.AddSeconds(60), 3);

        Assert.Equal([1, 3], head.Rows(3650L * Day - 60, 3650L * Day + 60).Average);

        Task<string> Post(DateTimeOffset time, int value) =>
            head.StoreAsync(Report("h", Probe("p", Value("v", value)), At(time)));
    }

    [Fact]
    public async Task After_three_years_of_silence_no_old_row_shows_as_new()
    {
        const int Later = 3 * 365 * Day;
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(Hour, 0, 2 * Day, _ => Value("v", 7), "heartbeat='3600'"));
        await head.FoldAsync();
        await head.FeedAsync(Every(60, Later, Later + 60, _ => Value("v", 9)));
        await head.FoldAsync();

        Assert.Equal([9], head.Rows(Later - 2 * Day, Later + 60, 60).Average.Where(IsFinite));
        Assert.DoesNotContain(head.Rows(Later - 35 * Day, Later, 300).Average, IsFinite);
        Assert.DoesNotContain(head.Rows(Later - 93 * Day, Later, Hour).Average, IsFinite);
        Assert.Equal([7, 7], head.Rows(0, Later, Day).Average.Where(IsFinite));
        Assert.Equal(2, head.Scalar("SELECT count(*) FROM SeriesBlocks"));
    }
}
