using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Sqlite;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>A removal or a damaged row must cost nothing else.</summary>
public class SideEffectTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Removed_series_take_no_samples_of_others_with_them(int senders)
    {
        await using var head = await TestHead.StartAsync("<rrd><keep-samples>1d</keep-samples></rrd>");
        await head.FeedAsync(
            from minute in Enumerable.Range(1, 1000)
            from sender in Enumerable.Range(0, senders)
            let junk = string.Concat(Enumerable.Range(0, 9).Select(n => Value($"junk{sender}-{n}", 1)))
            select ReportAt(minute * 60, (sender == 0 ? Value("v", minute) : "") + junk, $"source='s{sender}'"));

        await RemoveAsync(head, "p.junk*");
        await FoldWhatIsDueAsync(head);

        Assert.Equal(1000, (await head.SamplesAsync()).Count);
    }

    [Fact]
    public async Task Removing_the_live_series_does_not_age_the_stopped_ones()
    {
        await using var head = await TestHead.StartAsync("<rrd><expire-after>36h</expire-after></rrd>");
        await head.FeedAsync([ReportAt(600, Value("old", 1), "heartbeat='1200'")]);
        await head.FeedAsync(Every(600, 1200, 20 * Hour, _ => Value("v", 1), "heartbeat='1200'"));

        await RemoveAsync(head, "p.v");
        await head.FeedAsync(Every(600, 20 * Hour + 600, 36 * Hour, _ => Value("v", 1), "heartbeat='1200'"));
        await FoldWhatIsDueAsync(head);
        Assert.Equal(2, head.Listed().Count);

        await head.FeedAsync(Every(600, 36 * Hour + 600, 37 * Hour, _ => Value("v", 1), "heartbeat='1200'"));
        await FoldWhatIsDueAsync(head);
        Assert.Equal("p.v", Assert.Single(head.Listed()).Name);
    }

    [Fact]
    public async Task A_new_series_does_not_get_the_samples_of_a_removed_one_after_a_damaged_head()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 60, 300, _ => Value("v", 1) + Value("old", 777)));

        // Not by the API, whose fold would take the samples out of the log.
        await head.Get<Database>().WriteAsync(
            transaction => new SeriesEdit(transaction, head.Get<SeriesHeads>(), head.HostId()).Remove([2]));

        await head.DamageAsync(Garble("SeriesHeads", "Data", "Id = 1"));
        await head.RestartAsync();
        await head.FeedAsync([ReportAt(420, Value("v", 1) + Value("new", 1))]);

        Assert.Equal([1], (await head.SamplesAsync("new")).Select(sample => sample.Value.Real));
        Assert.Equal(2, head.Get<SeriesHeads>().Of(head.HostId()).SeriesCount);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_damaged_state_keeps_the_archives_from_before_a_change_of_step(bool isDeleted)
    {
        await using var head = await TestHead.StartAsync($"<rrd>{Archives(("1m", "30d"))}</rrd>");
        await PostAsync(60, 60, 10 * Hour);
        head.Reload($"<rrd><step>300</step>{Archives(("5m", "30d"))}</rrd>");
        await PostAsync(300, 10 * Hour + 300, 15 * Hour);
        await head.FoldAsync();
        await PostAsync(300, 15 * Hour + 300, 16 * Hour);

        await head.DamageAsync(Garble("Series", "State", "Name = 'p.v'"));
        await head.RestartAsync();
        AssertAsItsTwin(16 * Hour);
        if (isDeleted)
        {
            (await head.Client.DeleteAsync("/api/v1/damaged-rows")).EnsureSuccessStatusCode();
        }

        await PostAsync(300, 16 * Hour + 300, 17 * Hour);
        await head.FoldAsync();
        await head.FoldAsync();
        AssertAsItsTwin(17 * Hour);

        Task PostAsync(int interval, int first, int last) => head.FeedAsync(
            Every(interval, first, last, at => Value("v", at % 97) + Value("twin", at % 97), "heartbeat='600'"));

        void AssertAsItsTwin(int until)
        {
            Assert.Equal(until / 300, head.Rows(0, until, 300).Average.Count(double.IsFinite));
            Assert.Equal(head.Rows(0, until, 300, "twin").Average, head.Rows(0, until, 300).Average);
        }
    }

    private static async Task RemoveAsync(TestHead head, string pattern) =>
        (await head.Client.DeleteAsync($"/api/v1/datasources?host=h&pattern={pattern}")).EnsureSuccessStatusCode();

    private static Task FoldWhatIsDueAsync(TestHead head) =>
        head.Get<Compactor>().FoldAsync(head.HostId(), head.Get<RunningConfig>().Get<RrdSettings>());
}
