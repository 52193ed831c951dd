using Argus.Head.Fleet.Series;
using static System.Double;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class ReadingTests
{
    private const int Last = 100 * Day;

    [Theory]
    [InlineData(Last - 2 * Day - 90, Last, null, 60)]
    [InlineData(Last - 30 * Day, Last, null, 300)]
    [InlineData(Last - 10 * Day, Last - 9 * Day, null, 300)]
    [InlineData(Last - 90 * Day, Last, null, Hour)]
    [InlineData(Last - 365 * Day, Last, null, Day)]
    [InlineData(Last - Day, Last, Hour, Hour)]
    [InlineData(Last - Day, Last, 1, 60)]
    [InlineData(Last - Day, Last, 90, 120)]
    [InlineData(Last - 3 * Day, Last, 60, 60)]
    [InlineData(Last - 10 * Day, Last - 9 * Day, 60, 300)]
    [InlineData(Last - 50 * Day, Last - 49 * Day, 600, Hour)]
    public async Task The_step_is_the_nearest_that_the_archives_allow(int from, int to, int? wanted, int step)
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(Last, 0, Last, _ => Value("v", 4), $"heartbeat='{Last}'"));

        var rows = head.Rows(from, to, wanted);

        Assert.Equal((step, Origin + to, 4), (rows.Step, rows.EndOf(rows.Count - 1), rows.Average[^1]));
    }

    [Fact]
    public async Task A_huge_span_stays_within_the_row_limit_and_an_unknown_name_has_unknown_rows()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(60, 5);

        var query = new SeriesQuery(0, 253_402_300_799, 60, MaxRows: 500, IncludeOpenRows: true);
        var rows = await head.Get<ISeriesStore>().ReadAsync(head.HostId(), ["p.v", "none", "p.v"], query);

        Assert.All(rows, each => Assert.InRange(each.Count, 490, 500));
        Assert.Equal([[5], [], [5]], rows.Select(each => each.Average.Where(IsFinite).ToArray()));
    }

    [Fact]
    public async Task The_api_consolidates_a_step_that_no_archive_has()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 60, 420, at => Value("v", at / 60)));

        foreach (var (cf, first, second) in new[] { ("average", 2, 5), ("min", 1, 4), ("max", 3, 6) })
        {
            Assert.Equal(
                $$"""{"step":180,"points":[[{{Origin + 180}},{{first}}],[{{Origin + 360}},{{second}}],"""
                    + $$"""[{{Origin + 540}},null]]}""",
                await head.GetTextAsync(
                    $"/api/v1/series?host=h&datasource=p.v&from={Origin}&to={Origin + 500}&step=180&cf={cf}"));
        }
    }

    [Fact]
    public async Task An_open_row_shows_once_half_is_known_or_at_once_on_request()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(70, 5);

        Assert.Equal([5, NaN, NaN], head.Rows(0, 180).Average);
        Assert.Equal([5, 5, NaN], head.Rows(0, 180, open: true).Average);
        Assert.Equal([NaN], head.Rows(0, 180, Day).Average);
        Assert.Equal([5], head.Rows(0, 180, Day, open: true).Average);

        await head.PostAsync(150, 5);
        Assert.Equal([5, 5, 5], head.Rows(0, 180).Average);
        Assert.Equal([5], head.Rows(0, 180, 300).Average);
    }

    [Fact]
    public async Task The_list_has_the_order_of_first_appearance_and_the_latest_labels()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync([ReportAt(60, Value("z", 1, "arg:unit='bytes/s'"))]);
        await head.RestartAsync();
        await head.FeedAsync([ReportAt(120, Value("a", 1) + Value("z", 1, Counter + " arg:unit='B/s'"))]);

        var listed = (await head.GetJsonAsync("/api/v1/hosts/h/datasources")).AsArray();

        Assert.Equal(["p.z COUNTER B/s", "p.a GAUGE "], listed.Select(each => $"{each!["name"]} {each["type"]} {each["unit"]}"));
    }
}
