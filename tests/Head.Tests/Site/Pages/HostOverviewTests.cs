using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Argus.Head.Operations.Overview;
using Argus.Head.Platform.Access;
using Argus.Head.Site.Tables;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public sealed class HostOverviewTests
{
    [Theory]
    [InlineData("<t datasource='celsius' unit='°C'>4.5</t>", "celsius 4.5 °C")]
    [InlineData("<v datasource='a/&lt;b>' unit='ms' graph='G'>250</v><v datasource='b'>3</v>", "a/<b> 250 ms b 3")]
    public async Task A_value_posted_by_hand_is_a_labelled_number_that_links_to_its_series(string values, string shown)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync($"<report host='h'><probe name='air.in'>{values}</probe></report>");

        var page = await PageAsync(head, "/host/h?from=-1h");

        Assert.Equal(shown, TextOf(page, ".split .probe table"));
        Assert.Contains(shown.Split(' ')[1], TextOf(page, ".vitals"));
        var link = page.QuerySelector(".probe a.value")!.GetAttribute("href")!;
        Assert.EndsWith("&from=-1h", link);
        Assert.Equal($"h / air.in.{shown.Split(' ')[0]}", TextOf(await PageAsync(head, link), "h1"));
    }

    [Fact]
    public async Task A_posted_disk_has_the_same_thresholds_in_its_table_as_in_its_tile()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(
            Report("h", Probe("disk", Value("used-percent[/]", 91, "arg:unit='%'") + Value("other", 91, "arg:unit='%'"))));

        var meters = (await PageAsync(head, "/host/h")).QuerySelectorAll("meter");

        Assert.Equal(["90", "90", "100"], meters.Select(meter => meter.GetAttribute("high")));
    }

    [Fact]
    public async Task The_graph_of_an_alert_comes_first_and_many_alerts_are_folded()
    {
        await using var head = await TestHead.StartAsync();
        var broken = Enumerable.Range(0, 60).Select(each => $"<x name='n{each}' arg:health='warning'/>");
        await head.StoreAsync(Report("h", Probe("cpu", Value("busy-percent", 1) + Value("load", 1)) + Probe("p", Value("a", 1))
            + Probe("queue", $"<q arg:health='critical' arg:reason='stuck'>{Value("depth", 9)}</q>{string.Concat(broken)}")));

        var page = await PageAsync(head, "/host/h");

        Assert.Equal(
            ["Graph of queue.depth", "Graph of cpu.busy-percent", "Graph of cpu.load"],
            page.QuerySelectorAll("#first-graphs img").Select(image => image.GetAttribute("alt")));
        Assert.Matches("^alarm .*stuck since 2026-01-05 00:00.*unhealthy Change trigger…$", TextOf(page, ".host-problems li"));
        Assert.Equal(3, page.QuerySelectorAll(".host-problems > ul > li").Length);
        Assert.Equal(50, page.QuerySelectorAll(".host-problems li").Length);
        Assert.Equal("And 58 more", TextOf(page, ".host-problems summary"));
    }

    [Fact]
    public async Task Figures_values_and_alerts_lead_to_their_forms_but_not_for_a_viewer()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("disk", """
            <filesystem mount="/a&amp;b" device="sda"><size-bytes>1</size-bytes>
              <used-percent arg:datasource="used-percent[/a&amp;b]">99</used-percent></filesystem>
            """)));
        await head.SignInAsync(Role.Admin);

        var page = await PageAsync(head, "/host/h");

        foreach (var bell in new[] { ".vitals .bell", ".probe .bell" })
        {
            var form = await PageAsync(head, page.QuerySelector(bell)!.GetAttribute("href")!);
            Assert.Equal(("disk.used-percent[/a&b]", "h"), (ValueOf(form, "series"), ValueOf(form, "hosts")));
        }

        var change = await PageAsync(head, page.QuerySelector(".host-problems a:last-child")!.GetAttribute("href")!);
        Assert.Contains("disk-full", TextOf(change, "main"));
        Assert.Contains("/a&b", change.QuerySelector("[name=item]")!.GetAttribute("value"));
        var viewed = await (await head.TokenClientAsync(Role.Viewer)).GetStringAsync("/host/h");
        Assert.Contains("99", viewed);
        Assert.DoesNotContain("/config/", new HtmlParser().ParseDocument(viewed).QuerySelector("main")!.InnerHtml);

        static string? ValueOf(IDocument form, string name) => form.QuerySelector($"[name={name}]")!.GetAttribute("value");
    }

    [Fact]
    public async Task A_counter_posted_by_hand_shows_its_rate_once_that_is_known()
    {
        await using var head = await TestHead.StartAsync();
        List<string> shown = [];
        foreach (var total in new[] { 1000, 1120, 1240 })
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("shop", Value("orders", total, "arg:datasourcedef='COUNTER'"))));
            shown.Add(TextOf(await PageAsync(head, "/host/h"), ".vitals .figure"));
        }

        Assert.Equal(["unknown", "2 a second", "2 a second"], shown);
    }

    [Fact]
    public async Task A_stale_host_says_since_when_and_its_figures_are_old()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("cpu", Value("busy-percent", 12))));
        head.Time.Advance(TimeSpan.FromMinutes(5));

        var page = await PageAsync(head, "/host/h");

        Assert.StartsWith("h (stale)", page.Title);
        Assert.Matches("^stale no report for 5 min since 2026-01-05 00:00", TextOf(page, ".host-problems li"));
        Assert.Equal("CPU, last known 12%", TextOf(page, ".vitals .old"));
        Assert.NotNull(page.QuerySelector(".report.old"));
    }

    [Fact]
    public async Task Jobs_are_counted_and_one_that_stays_away_is_overdue()
    {
        await using var head = await TestHead.StartAsync();
        await StoreAsync("away", "ok");
        head.Time.Advance(TimeSpan.FromMinutes(5));
        await StoreAsync("bad", "critical");
        await StoreAsync("good", "ok");

        var page = await PageAsync(head, "/host/h");

        Assert.StartsWith("Jobs ok 1 of 3 Open alerts", TextOf(page, ".vitals"));
        Assert.Equal(["overdue", "critical", "ok"], page.QuerySelectorAll(".probe .status").Select(badge => badge.TextContent));

        Task StoreAsync(string job, string health) => head.StoreAsync(Report(
            "h",
            Probe($"job-{job}", $"<job name='{job}' arg:health='{health}'><started>x</started>{Value("duration", 1)}</job>"),
            $"source='job:{job}'"));
    }

    [Fact]
    public async Task A_stylesheet_with_a_layout_of_its_own_is_shown_whole_below_the_first_graphs()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 7))));
        head.Folder.Write("report2html.xsl", """
            <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:template match="/">Mine: <b><xsl:value-of select="//value"/></b> &amp; no more</xsl:template>
            </xsl:stylesheet>
            """);

        var page = await PageAsync(head, "/host/h");

        Assert.Equal("Mine: 7 & no more", TextOf(page, "#first-graphs ~ .probe-section .report"));
    }

    [Fact]
    public async Task The_list_gives_a_switch_the_count_and_the_unit_of_its_page()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var bits in new[] { 0, 60_000_000, 120_000_000 })
        {
            var ports = Enumerable.Range(1, 19).Select(port => port <= 9
                ? $"<interface name='p{port}' oper='up'>"
                    + Value($"in-bits[p{port}]", bits, "arg:datasourcedef='COUNTER'") + "</interface>"
                : $"<interface name='p{port}' oper='down'/>");
            head.Time.Advance(TimeSpan.FromMinutes(1));
            var probe = Probe("snmp", $"<agent address='192.0.2.1'/><system/>{string.Concat(ports)}");
            await head.StoreAsync(Report("switch", probe, "via='poller'"));
        }

        var (list, page) = (await PageAsync(head, "/"), await PageAsync(head, "/host/switch"));
        var summary = (await head.GetJsonAsync("/api/v1/hosts/switch"))["summary"]!;

        Assert.Equal(("19 ports", "9 Mbit/s"), (TextOf(list, "td.instead"), TextOf(list, "td.flow .in")));
        Assert.All(["9 of 19", "In 9 Mbit/s"], text => Assert.Contains(text, TextOf(page, ".vitals")));
        Assert.Equal((19, 1_125_000.0), ((int)summary["interfaces"]!, (double)summary["inBytesPerSecond"]!));
        await head.RestartAsync();
        await Eventually.True(() => head.Get<KeyMetricsLoader>().IsDone, "the figures");
        Assert.Equal("19 ports", TextOf(await PageAsync(head, "/"), "td.instead"));
    }

    [Fact]
    public async Task Every_meter_of_a_disk_has_the_same_value_and_levels()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("disk", """
            <filesystem mount="/" device="sda"><size-bytes>1</size-bytes>
              <used-percent arg:datasource="used-percent[/]">80.4</used-percent></filesystem>
            """)));

        var meters = (await PageAsync(head, "/")).QuerySelectorAll("meter")
            .Concat((await PageAsync(head, "/host/h")).QuerySelectorAll("meter"));

        Assert.Equal(
            ["80.4 80 90", "80.4 80 90", "80.4 80 90"],
            meters.Select(meter => $"{meter.GetAttribute("value")} {meter.GetAttribute("low")} {meter.GetAttribute("high")}"));
    }

    [Fact]
    public async Task The_checks_of_all_sources_are_counted()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("http", Value("up[a]", 1)), "via='one'"));
        await head.StoreAsync(Report("h", Probe("tcp", Value("up[b]", 0)), "via='two'"));

        Assert.Equal("1 of 2 checks up", TextOf(await PageAsync(head, "/"), "td.instead"));
        Assert.Equal("1 of 2", TextOf(await PageAsync(head, "/host/h"), ".vitals .figure"));
    }

    [Theory]
    [InlineData("/host/h?from=1767000000&to=1767003600", "15")]
    [InlineData("/status", "15")]
    [InlineData("/compare?datasource=p.v", "60")]
    [InlineData("/compare?datasource=p.v&from=1767000000&to=1767003600", "")]
    [InlineData("/host/h/rename", "")]
    public async Task A_page_follows_the_data_unless_it_is_a_form_or_about_the_past(string path, string seconds)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 7))));

        var page = await PageAsync(head, path);

        Assert.Equal(seconds, page.Body!.GetAttribute("data-refresh"));
        Assert.Equal(seconds != "", page.QuerySelector("noscript")?.TextContent.Contains("As of 2026-01-05") == true);
    }

    private static async Task<IDocument> PageAsync(TestHead head, string path) =>
        new HtmlParser().ParseDocument(await head.GetTextAsync(path));

    private static string TextOf(IDocument page, string selector) => CellValue.TextOf(page.QuerySelector(selector)!);
}
