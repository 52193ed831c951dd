using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

public sealed class LifetimeTests
{
    private const string AllRows =
        "SELECT (SELECT count(*) FROM Series) + (SELECT count(*) FROM SeriesBlocks) + (SELECT count(*) FROM SeriesHeads) "
        + "+ (SELECT count(*) FROM SeriesChunks) + (SELECT count(*) FROM ChunkParts)";

    [Theory]
    [InlineData("", 1, 180)]
    [InlineData("<hide-after>3d</hide-after><expire-after>1w</expire-after>", 3, 7)]
    public async Task A_series_that_stops_is_hidden_and_then_expires(string settings, int hideDays, int expireDays)
    {
        await using var head = await TestHead.StartAsync($"<rrd>{settings}</rrd>");
        await head.FeedAsync([ReportAt(0, Value("v", 1) + Value("gone", 1))]);

        Assert.Equal([false, false], await StoppedOnDay(hideDays));
        Assert.Equal([false, true], await StoppedOnDay(hideDays + 1));
        Assert.Equal([false, true], await StoppedOnDay(expireDays));
        Assert.Equal([false], await StoppedOnDay(expireDays + 1));
        Assert.Equal(0, head.Scalar("SELECT count(*) FROM SeriesBlocks WHERE Series = 2"));

        await head.FeedAsync([ReportAt(200 * Day, Value("gone", 8))]);
        Assert.Equal([8], head.Rows(200 * Day - 60, 200 * Day, name: "gone").Average);

        async Task<IEnumerable<bool>> StoppedOnDay(int day)
        {
            await head.FeedAsync(Every(Day, Day, day * Day, _ => Value("v", 1)));
            await head.FoldAsync();
            return head.Listed().Select(series => series.IsStopped);
        }
    }

    [Fact]
    public async Task The_silence_of_a_whole_host_expires_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync([ReportAt(60, Value("v", 1) + Value("late", 2))]);
        await head.RestartAsync(offFor: TimeSpan.FromDays(1000));
        Assert.DoesNotContain(head.Listed(), series => series.IsStopped);

        await head.PostAsync(1000 * Day, 1);
        await head.FoldAsync();
        Assert.Equal([2], head.Rows(0, 60, name: "late").Average);
    }

    [Fact]
    public async Task A_removed_host_leaves_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(60, 1);
        await head.FoldAsync();
        await head.PostAsync(120, 2);
        await head.FlushAsync();
        Assert.Equal(5, head.Scalar(AllRows));

        await head.Get<HostChanges>().RemoveAsync(Actor.CommandLine, head.Get<HostRegistry>().Find("h")!);

        Assert.Equal(0, head.Scalar(AllRows));
    }
}
