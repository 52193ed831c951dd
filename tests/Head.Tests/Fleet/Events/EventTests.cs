using System.Net.Http.Json;
using System.Xml.Linq;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Fleet.Events;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Hosts;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Events;

public sealed class EventTests
{
    [Fact]
    public async Task An_event_is_stored_once_for_its_host_probe_and_id()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, Event("1", "info", "first") + Event("1", "info", "again"));
        await head.RestartAsync();
        await PostAsync(head, Event("1", "info", "later"));
        await head.StoreAsync(Report("h", Probe("other", Event("1", "info", "other probe"))));
        await head.StoreAsync(Report("g", Probe("raid", Event("1", "info", "other host"))));

        Assert.Equal(["other host", "other probe", "first"], await TextsAsync(head));
        Assert.StartsWith(
            """[{"id":"1","host":"h","probe":"raid","time":"2026-01-05T00:00:00Z","severity":"info","text":"first",""",
            await head.GetTextAsync("/api/v1/events?q=FIRST"));
        Assert.Empty(await head.FiringAsync());
    }

    [Fact]
    public async Task Events_of_one_key_share_an_alert_until_it_is_acknowledged()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, Event("1", "warning", "sdb2 is slow", "key='md6'") + Event("2", "warning", "other", "key='md7'"));
        await PostAsync(head, Event("3", "critical", "sdb2 has failed", "key='md6'"));
        await head.DrainAsync();
        await head.RestartAsync();
        await PostAsync(
            head, Event("3", "critical", "sdb2 has failed", "key='md6'") + Event("4", "warning", "rebuilding", "key='md6'"));
        Assert.Equal(["critical event on h: raid md6: sdb2 has failed (3 events)", "warning event on h: raid md7: other"],
            await head.FiringAsync());

        (await head.Client.PutAsJsonAsync("/api/v1/alerts/1/acknowledgement", new { note = "swapped" }))
            .EnsureSuccessStatusCode();
        Assert.Single(await head.FiringAsync());
        await PostAsync(head, Event("5", "warning", "sdc2 is slow", "key='md6'"));
        Assert.Equal(["RAISED", "RAISED", "RAISED", "CLEARED", "RAISED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task The_alert_ends_a_day_after_the_last_event()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, Event("1", "warning", "a"));
        await head.RestartAsync(TimeSpan.FromHours(20));
        await PostAsync(head, Event("2", "warning", "b"));
        await head.RestartAsync(TimeSpan.FromDays(1) - TimeSpan.FromSeconds(2));
        await head.PassAsync(1);
        Assert.Single(await head.FiringAsync());
        await head.PassAsync(1);
        Assert.Equal(["raid: b (2 events) (no more events for a day)"], await head.AlertsAsync("cleared"));
    }

    [Fact]
    public async Task An_event_from_while_the_head_was_away_alerts_once_on_arrival()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, "");
        var old = TestHead.Start.AddDays(-3);
        var replay = Report("h", Probe("raid", Event("1", "critical", "sdb2 has failed")), $"replay='true' {At(old)}");
        await head.StoreAllAsync(replay, replay);
        await head.RunAsync(20);

        Assert.Equal(["RAISED event on h"], await head.NoticeSubjectsAsync());
        Assert.Equal(old, (DateTimeOffset)(await head.GetJsonAsync("/api/v1/events"))[0]!["time"]!);
    }

    [Theory]
    [InlineData("<arg:event id='1' severity='fatal'>x</arg:event>", "must be info, warning or critical")]
    [InlineData("<arg:event id='1' severity='warning' time='Monday'>x</arg:event>", "the report's was used")]
    [InlineData("<arg:event severity='warning'>x</arg:event>", "has no id")]
    [InlineData("<event severity='warning'>x</event>", "has no id")]
    public async Task A_flaw_in_an_event_is_named_and_does_not_cost_it(string xml, string warning)
    {
        await using var head = await TestHead.StartAsync();
        Assert.Contains(warning, await PostAsync(head, xml));
        Assert.Equal(["warning event on h: raid: x"], await head.FiringAsync());
    }

    [Fact]
    public async Task Events_are_found_by_host_time_and_words_and_stay_text_everywhere()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(
            head, Event("1", "info", "old 100%", "time='2026-01-04T00:00:00Z'") + Event("2", "info", "&lt;script&gt;new"));
        await head.StoreAsync(Report("g", Probe("log", Event("1", "info", "elsewhere"))));

        Assert.Equal(["<script>new", "old 100%"], await TextsAsync(head, "host=h"));
        Assert.Equal(["old 100%"], await TextsAsync(head, "to=2026-01-04T00:00:00Z"));
        Assert.Equal(["old 100%"], await TextsAsync(head, "q=%25+raid"));
        Assert.Equal(["<script>new"], await TextsAsync(head, "from=-1h&limit=1&offset=1"));
        foreach (var page in new[] { "/events?q=script", "/host/h" })
        {
            Assert.Contains("&lt;script&gt;new", await head.GetTextAsync(page));
        }

        var feed = XDocument.Parse(await head.GetTextAsync("/rss/events?host=h"));
        Assert.Equal(["<p>&lt;script&gt;new</p>", "<p>old 100%</p>"],
            feed.Descendants("item").Select(item => item.Element("description")!.Value));
        var limited = await head.TokenClientAsync(Role.Viewer, "g");
        foreach (var path in new[] { "/api/v1/events", "/events", "/rss/events" })
        {
            var text = await limited.GetStringAsync(path);
            Assert.True(text.Contains("elsewhere") && !text.Contains("old 100"), path);
        }
    }

    [Fact]
    public async Task Graphs_mark_the_most_severe_events_where_there_are_too_many()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, Event("0", "critical", "bad") + Many(1, 5, "info"));
        var marks = head.Get<IEnumerable<IMarkSource>>().OfType<EventMarks>().Single()
            .Within(1, 0, long.MaxValue / 2000, 2).ToList();
        Assert.Equal([(MarkKind.Event, "raid: bad"), (MarkKind.Event, "raid: 5")], marks.Select(mark => (mark.Kind, mark.Text)));
    }

    [Fact]
    public async Task A_flood_is_cut_says_so_and_hides_no_critical_event()
    {
        await using var head = await TestHead.StartAsync("<limits><events-per-hour>3</events-per-hour></limits>");
        Assert.Equal("", await PostAsync(head, Many(1, 3, "info")));
        Assert.Equal("", await PostAsync(head, Many(1, 3, "info")));
        Assert.Contains("7 were left out", await PostAsync(head, Many(4, 7, "info") + Event("x", "critical", "bad")));

        Assert.Equal(5, (await TextsAsync(head)).Length);
        Assert.Collection(
            await head.FiringAsync(),
            alert => Assert.Equal("critical event on h: raid: bad", alert),
            alert => Assert.Contains("Events are being left out", alert));
    }

    [Fact]
    public async Task Alerts_on_a_flood_of_events_leave_room_for_a_full_disk()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(
            head, string.Concat(Enumerable.Range(0, 5000).Select(id => Event($"{id}", "warning", "x", $"key='{id}'"))));
        await head.StoreAsync(Report("h", SourceXml.DiskProbe(95)));
        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
    }

    [Theory]
    [InlineData("<limits><events-per-host>2</events-per-host></limits>")]
    [InlineData("<limits><events>2</events></limits>")]
    [InlineData("<retention><events>1m</events></retention>")]
    public async Task The_oldest_events_go(string config)
    {
        await using var head = await TestHead.StartAsync(config);
        await PostAsync(head, Many(1, 3, "info"));
        await head.PassAsync(61);
        await PostAsync(head, Many(4, 2, "info"));
        await head.Get<EventExpiry>().RunAsync();
        Assert.Equal(["5", "4"], await TextsAsync(head));
    }

    [Fact]
    public async Task Events_follow_a_merge_and_go_with_their_host()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, Many(1, 2, "info"));
        await head.StoreAsync(Report("g", Probe("raid", Many(2, 2, "info"))));
        (await head.Client.PatchAsJsonAsync("/api/v1/hosts/h", new { name = "g", merge = true })).EnsureSuccessStatusCode();
        Assert.Equal(["3", "2", "1"], await TextsAsync(head, "host=g"));

        (await head.Client.DeleteAsync("/api/v1/hosts/g")).EnsureSuccessStatusCode();
        Assert.Empty(await TextsAsync(head));
    }

    private static string Event(string id, string severity, string text, string more = "") =>
        $"<arg:event id='{id}' severity='{severity}' {more}>{text}</arg:event>";

    private static string Many(int first, int count, string severity) =>
        string.Concat(Enumerable.Range(first, count).Select(number => Event($"{number}", severity, $"{number}")));

    private static Task<string> PostAsync(TestHead head, string events) =>
        head.StoreAsync(Report("h", Probe("raid", events), "heartbeat='999999'"));

    private static async Task<string[]> TextsAsync(TestHead head, string query = "") =>
        [.. (await head.GetJsonAsync($"/api/v1/events?{query}")).AsArray().Select(each => (string)each!["text"]!)];
}
