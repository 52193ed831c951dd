using System.Globalization;
using System.Net;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

/// <summary>The Head's clock shows 2026-01-05 00:00 UTC, which is still the 4th in New York.</summary>
public class TimeControlTests
{
    [Theory]
    [InlineData("Asia/Tokyo", "yesterday", "yesterday", "2026-01-03T15:00Z", "2026-01-04T15:00Z")]
    [InlineData("America/New_York", "Yesterday", "today", "2026-01-03T05:00Z", "2026-01-05T05:00Z")]
    [InlineData("Europe/Berlin", "2025-03-30", "2025-03-30", "2025-03-29T23:00Z", "2025-03-30T22:00Z")]
    [InlineData("Europe/Kiev", "2025-10-26", "2025-10-26", "2025-10-25T21:00Z", "2025-10-26T22:00Z")]
    [InlineData("America/Havana", "2025-11-01", "2025-11-01", "2025-11-01T04:00Z", "2025-11-02T04:00Z")]
    [InlineData("America/Santiago", "2025-09-07", "2025-09-07", "2025-09-07T04:00Z", "2025-09-08T03:00Z")]
    [InlineData("Asia/Kolkata", "yesterday 9:30", "2026-01-04T10:00", "2026-01-04T04:00Z", "2026-01-04T04:30Z")]
    [InlineData("Asia/Tokyo", "2026-01-04T10:00+01:00", "08:00", "2026-01-04T09:00Z", "2026-01-04T23:00Z")]
    [InlineData("Asia/Tokyo", "today", "now", "2026-01-04T15:00Z", "2026-01-05T00:00Z")]
    [InlineData("Asia/Tokyo", "7d", "", "2025-12-29T00:00Z", "2026-01-05T00:00Z")]
    [InlineData("Asia/Tokyo", "-7d", "2 days ago", "2025-12-29T00:00Z", "2026-01-03T00:00Z")]
    [InlineData(null, "yesterday", "yesterday", "2026-01-04T00:00Z", "2026-01-05T00:00Z")]
    public async Task What_is_typed_is_in_the_viewers_zone_and_its_link_is_the_same_for_all(
        string? zone, string from, string to, string start, string end)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using FormBrowser viewer = new(head, zone), other = new(head, "Pacific/Honolulu");

        var shown = await viewer.SendAsync(await viewer.OpenAsync("/host/h"), ("from", from), ("to", to));
        var linked = await viewer.OpenAsync($"/host/h?from={Uri.EscapeDataString(from)}&to={Uri.EscapeDataString(to)}");
        var copied = await other.OpenAsync(shown.Url.PathAndQuery);
        var resent = await other.SendAsync(copied, copied.FormWith("to"));

        var graph = $"from={Seconds(start)}&to={Seconds(end)}";
        Assert.All([shown, linked, copied, resent], page =>
            Assert.Contains(graph, page.Html.QuerySelector("figure img")!.GetAttribute("src")));
        Assert.Equal("Pacific/Honolulu", copied.Html.QuerySelector(".zone")!.TextContent);
    }

    [Theory]
    [InlineData("/availability", "-30d", "30 d")]
    [InlineData("/host/h/datasource?datasource=p.v", "-1d", "24 h")]
    [InlineData("/compare?datasource=p.v", "-1d", "24 h")]
    [InlineData("/events", "", "All")]
    [InlineData("/alerts/history", "", "All")]
    [InlineData("/traffic", "", "This period")]
    public async Task A_page_shows_its_usual_range_and_keeps_a_wrong_one(string path, string from, string preset)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head, "Asia/Tokyo");

        var page = await browser.OpenAsync(path);
        var days = await browser.SendAsync(page, ("from", "2026-01-02"), ("to", "yesterday"));
        var wrong = await browser.SendAsync(page, ("from", "today"), ("to", "2026-01-02"));

        Assert.Equal((from, preset), (page.ValueOf("from"), page.Html.QuerySelector(".range [aria-pressed=true]")?.TextContent));
        Assert.Equal(("2026-01-02", "2026-01-04"), (days.ValueOf("from"), days.ValueOf("to")));
        Assert.Equal(
            (HttpStatusCode.BadRequest, "to", "today", "2026-01-02"),
            (wrong.Status, wrong.Marked, wrong.ValueOf("from"), wrong.ValueOf("to")));
    }

    [Theory]
    [InlineData("2025-10-26T01:30Z", "2025-10-26T02:30Z", "2025-10-26 02:30+01:00", "2025-10-26 03:30")]
    [InlineData("2025-10-25T23:30Z", "2025-10-26T00:30Z", "2025-10-26 01:30", "2025-10-26 02:30+02:00")]
    public async Task A_time_in_the_repeated_hour_has_its_offset(string start, string end, string from, string to)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head, "Europe/Berlin");
        var range = $"from={Seconds(start)}&to={Seconds(end)}";

        var page = await browser.OpenAsync($"/host/h?{range}");
        var resent = await browser.SendAsync(page, page.FormWith("to"));

        Assert.Equal((from, to), (page.ValueOf("from"), page.ValueOf("to")));
        Assert.Contains(range, resent.Html.QuerySelector("figure img")!.GetAttribute("src"));
    }

    [Fact]
    public async Task A_typed_number_that_is_no_likely_time_is_marked()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head, "Europe/Berlin");
        var page = await browser.OpenAsync("/host/h");

        foreach (var (typed, marked) in new[] { ("7", "from"), ("2026", "from"), ("20261225", "from"), ("1767000000", "") })
        {
            var answer = await browser.SendAsync(page, ("from", typed));
            Assert.Equal((typed, marked), (typed, answer.Marked));
        }

        Assert.Equal(7, (long)(await head.GetJsonAsync("/api/v1/graph.json?host=h&datasource=p.v&from=7"))["from"]!);
    }

    [Fact]
    public async Task A_panel_keeps_the_viewers_day_and_a_dashboard_takes_one()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        using var browser = new FormBrowser(head, "Asia/Tokyo");
        await head.SignInAsync(client: browser.Client);
        var ownDay = await browser.OpenAsync("/config/panel?host=h&datasource=p.v&from=yesterday&to=yesterday");
        await browser.SendAsync(ownDay, ("name", "d"), ("do", "save"));
        var plain = await browser.OpenAsync("/config/panel?host=h&datasource=p.v");
        var dashboard = await browser.SendAsync(plain, ("dashboard", "d"), ("do", "save"));

        var shown = await browser.SendAsync(dashboard, ("from", "2026-01-01"), ("to", "2026-01-02"));

        Assert.Collection(
            shown.Html.QuerySelectorAll("figure img").Select(image => image.GetAttribute("src")),
            own => Assert.Contains($"from={Seconds("2026-01-03T15:00Z")}&to={Seconds("2026-01-04T15:00Z")}", own),
            other => Assert.Contains($"from={Seconds("2025-12-31T15:00Z")}&to={Seconds("2026-01-02T15:00Z")}", other));
    }

    [Fact]
    public async Task A_day_of_a_log_has_its_last_second_and_not_the_next_days_first()
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head, "Asia/Tokyo");
        await head.SignInAsync(client: browser.Client);
        foreach (var (wait, subject) in new[] { (15 * 3600 - 0.5, "late"), (0.5, "next") })
        {
            head.Time.Advance(TimeSpan.FromSeconds(wait));
            await head.Get<AuditLog>().RecordAsync(Actor.CommandLine, "host.remove", subject);
        }

        var rows = (await browser.OpenAsync("/admin/audit?to=2026-01-05")).Html.QuerySelector("tbody")!.TextContent;

        Assert.Contains("2026-01-05 23:59:59 GMT+9", rows);
        Assert.DoesNotContain("next", rows);
        Assert.Matches(@"^\[{[^}]*""next""[^}]*}]$", await browser.Client.GetStringAsync("/api/v1/audit?from=2026-01-05T15:00Z"));
    }

    [Theory]
    [InlineData("from=2026-01-03&to=2026-01-04", "2026-01-03T00:00Z", "2026-01-04T00:00Z")]
    [InlineData("from=7d&to=2026-01-04T10:00", "2025-12-29T00:00Z", "2026-01-04T10:00Z")]
    [InlineData("from=yesterday&to=yesterday", "2026-01-04T00:00Z", "2026-01-05T00:00Z")]
    public async Task The_API_reads_UTC_and_a_date_as_its_first_moment(string query, string start, string end)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        head.Client.DefaultRequestHeaders.Add("Cookie", "argus-zone=Asia/Tokyo|540");

        var graph = await head.GetJsonAsync($"/api/v1/graph.json?host=h&datasource=p.v&{query}");

        Assert.Equal((Seconds(start), Seconds(end)), ((long)graph["from"]!, (long)graph["to"]!));
    }

    [Fact]
    public async Task Traffic_is_totalled_over_a_range()
    {
        await using var head = await TestHead.StartAsync();
        await head.LiveAsync(40, _ => "<in datasource='in' unit='B/s'>1000</in>");

        var line = (await head.GetJsonAsync("/api/v1/hosts/h/traffic?from=2026-01-05T00:10Z&to=2026-01-05T00:30Z"))[0]!;

        Assert.Equal((1_200_000, null), ((double)line["used"]!, line["projected"]));
    }

    [Fact]
    public async Task Alerts_are_filtered_as_in_the_API_and_dated()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var percent in new[] { 99, 1, 99 })
        {
            await head.StoreAsync(Report("web1", Probe("disk", Disk("/", percent))));
            await head.StoreAsync(Report("db1", Probe("disk", Disk("/", percent))));
            head.Time.Advance(TimeSpan.FromSeconds(10));
        }

        using var browser = new FormBrowser(head, "Asia/Kolkata");
        foreach (var path in new[] { "/alerts", "/alerts/history" })
        {
            var searched = await browser.SendAsync(await browser.OpenAsync($"{path}?host=web1"), ("q", "full"));
            Assert.Matches("(?s)web1.*2026-01-05 05:30 GMT\\+5:30", searched.Html.QuerySelector("tbody")!.TextContent);
            Assert.DoesNotContain("db1", searched.Text);
        }

        Assert.DoesNotContain("web1", (await browser.OpenAsync("/alerts?state=pending")).Text);
    }

    private static long Seconds(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture).ToUnixTimeSeconds();
}
