using System.Net;
using System.Text.Json.Nodes;
using Argus.Head.Operations.Overview;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Overview;

public class HostListTests
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task Of_two_sources_the_newer_counts_for_each_series()
    {
        await using var head = await TestHead.StartAsync();

        Assert.Equal("5 20", await FiguresAsync("a", Cpu(5) + Probe("disk", Value("used-percent[/]", 20))));
        Assert.Equal(
            "5 99", await FiguresAsync("b", Probe("disk", Value("used-percent[/]", 99) + Value("used-percent[/b]", 40))));
        Assert.Equal("6 40", await FiguresAsync("a", Cpu(6) + Probe("disk", Value("used-percent[/]", 20))));

        await head.StoreAsync(Report("sensor", Probe("p", Value("v", 111)), "source='a'"));
        head.Time.Advance(TimeSpan.FromSeconds(1));
        await head.StoreAsync(Report("sensor", Probe("p", Value("v", 222)), "source='b'"));
        Assert.Matches("class=\"value ranged\"[^>]*>222<", await head.GetTextAsync("/host/sensor"));

        async Task<string> FiguresAsync(string source, string probes)
        {
            head.Time.Advance(TimeSpan.FromSeconds(1));
            await head.StoreAsync(Report("h", probes, $"source='{source}'"));
            var summary = await SummaryAsync(head, "h");
            return $"{summary["cpuPercent"]} {summary["diskPercent"]}";
        }
    }

    [Theory]
    [InlineData("%", 0.85, "ratio")]
    [InlineData("ratio", 85, "%")]
    [InlineData("ratio", 0.85, "")]
    public async Task A_figure_is_in_percent_whatever_was_sent_also_after_a_restart(string first, double value, string unit)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("disk", Value("used-percent[/]", 1, $"arg:unit='{first}'"))));
        head.Time.Advance(Minute);
        await head.StoreAsync(Report("h", Probe("disk", Value("used-percent[/]", value, $"arg:unit='{unit}'"))));
        Assert.Equal(85, (double?)(await SummaryAsync(head, "h"))["diskPercent"]);

        await head.RestartAsync();
        await Eventually.True(() => head.Get<KeyMetricsLoader>().IsDone, "the figures");

        Assert.Equal(85, (double?)(await SummaryAsync(head, "h"))["diskPercent"]);
    }

    [Fact]
    public async Task Figures_come_from_the_latest_report_and_are_back_after_a_restart()
    {
        await using var head = await TestHead.StartAsync();
        var disks = Probe("disk", Value("used-percent[/]", 20) + Value("used-percent[/var]", 81.4)
            + Value("used-percent[/nfs]", "U") + Value("inodes-used-percent[/]", 85));
        var machine = Cpu(12.5) + Probe("memory", Value("used-percent", 40) + Value("swap-used-percent", 70)) + disks;
        await head.StoreAsync(Report("web", Cpu(99) + Network(("a", ulong.MaxValue - 60_000), ("b", 0))));
        head.Time.Advance(Minute);
        await head.StoreAsync(Report("web", machine + Network(("a", ulong.MaxValue), ("b", 6000))));
        await head.StoreAsync(Report("web", Cpu(77), At(TestHead.Start.AddSeconds(30))));
        await head.StoreAsync(
            Report("web", Probe("http", Value("up[a]", 1) + Value("up[b]", 0) + Value("response-ms[a]", 35)), "via='outside'"));
        var expected = JsonNode.Parse("""
            {"cpuPercent": 12.5, "memoryPercent": 40, "diskPercent": 81.4, "diskMount": "/var", "inBytesPerSecond": 1100,
             "outBytesPerSecond": 0, "interfaces": 2, "checks": 2, "checksUp": 1, "responseMs": 35, "trend": "cpu.busy-percent",
             "old": []}
            """)!.ToJsonString();
        Assert.Equal(expected, (await SummaryAsync(head, "web")).ToJsonString());

        await head.RestartAsync();
        await Eventually.True(() => head.Get<KeyMetricsLoader>().IsDone, "the figures");

        Assert.Equal(expected, (await SummaryAsync(head, "web")).ToJsonString());
    }

    [Fact]
    public async Task Traffic_is_unknown_rather_than_wrong()
    {
        await using var head = await TestHead.StartAsync();

        Assert.Null(await RateAsync(Network(("a", 600))));
        Assert.Equal(10, await RateAsync(Network(("a", 1200))));
        Assert.Null(await RateAsync(Network(("a", 1800), ("new", 5_000_000))));
        Assert.Null(await RateAsync(Network(("a", 2400), ("new", 0))));
        Assert.Null(await RateAsync(Network(("a", 3000), ("new", 0)), "boot='2'"));
        head.Time.Advance(Minute * 5);
        Assert.Null(await RateAsync(Network(("a", 3600), ("new", 0)), "boot='2'"));
        Assert.Null(await RateAsync(Network() + Probe("snmp", Counter("in-bits[1]", 0))));
        Assert.Equal(100, await RateAsync(Network() + Probe("snmp", Counter("in-bits[1]", 48_000))));

        async Task<double?> RateAsync(string probes, string attributes = "")
        {
            head.Time.Advance(Minute);
            await head.StoreAsync(Report("h", probes, attributes));
            return (double?)(await SummaryAsync(head, "h"))["inBytesPerSecond"];
        }
    }

    [Theory]
    [InlineData("bond0 bond0.100 br0 eth0 eth1 wg0", 20)]
    [InlineData("bond0=false bond0.100 office=true", 10)]
    [InlineData("bond0 wg0", 20)]
    public async Task Bytes_that_several_interfaces_carry_count_once_also_after_a_restart(string interfaces, double rate)
    {
        await using var head = await TestHead.StartAsync();
        foreach (var count in new ulong[] { 600, 1200, 1800 })
        {
            head.Time.Advance(Minute);
            var counters = interfaces.Split(' ').Select(each => each.Split('='))
                .Select(each => Counter($"in-bytes[{each[0]}]", count)
                .Replace(" arg:datasource=", (each is [_, var mark] ? $" arg:stacked='{mark}'" : "") + " arg:datasource="));
            await head.StoreAsync(Report("h", Probe("network", string.Concat(counters))));
        }

        Assert.Equal(rate, (double?)(await SummaryAsync(head, "h"))["inBytesPerSecond"]);
        await head.RestartAsync();
        await Eventually.True(async () => (double?)(await SummaryAsync(head, "h"))["inBytesPerSecond"] == rate, "the rate");
    }

    [Fact]
    public async Task The_page_and_the_API_filter_sort_and_page_alike()
    {
        await using var head = await TestHead.StartAsync("<triggers/>");
        await head.StoreAsync(Report("gone", Cpu(99), "tags='live'"));
        head.Time.Advance(Minute * 5);
        await head.StoreAsync(Report("web1", Cpu(10), "tags='live front'"));
        await head.StoreAsync(Report("Web2", Cpu(50) + Probe("x", "", "error='broken'"), "tags='front'"));
        await head.StoreAsync(Report("switch", ""));
        (string Query, string Names)[] cases =
        [
            ("", "gone switch web1 Web2"), ("order=desc", "Web2 web1 switch gone"), ("sort=status", "gone Web2 switch web1"),
            ("sort=cpu", "Web2 web1 gone switch"), ("sort=cpu&order=asc", "web1 Web2 gone switch"),
            ("sort=age&order=asc", "switch web1 Web2 gone"),
            ("q=WEB", "web1 Web2"), ("q=web+liv", "web1"), ("tag=LIVE", "gone web1"), ("tag=live&tag=front", "web1"),
            ("status=problem", "gone Web2"), ("status=ok&q=w&tag=", "switch web1"), ("q=nothing", ""),
        ];
        foreach (var (query, names) in cases)
        {
            Assert.Equal((query, names), (query, Names(await head.GetJsonAsync($"/api/v1/hosts?{query}"))));
            var rows = System.Text.RegularExpressions.Regex.Matches(
                await head.GetTextAsync($"/?{query}"), """scope="row" class="host">\s*<a[^>]*>([^<]*)""");
            Assert.Equal((query, names), (query, string.Join(' ', rows.Select(row => row.Groups[1].Value))));
        }

        using var page = await head.Client.GetAsync("/api/v1/hosts?sort=cpu&limit=2&offset=1");
        Assert.Equal(("web1 gone", "4"),
            (Names(JsonNode.Parse(await page.Content.ReadAsStringAsync())!), page.Headers.GetValues("X-Total-Count").Single()));
        using var bad = await head.Client.GetAsync("/api/v1/hosts?sort=colour");
        Assert.Equal(HttpStatusCode.BadRequest, bad.StatusCode);
        Assert.Contains("one of name, status, cpu", await bad.Content.ReadAsStringAsync());
        using var limited = await head.TokenClientAsync(Role.Viewer, "gone");
        Assert.DoesNotMatch("front|web1", await limited.GetStringAsync("/"));
    }

    [Fact]
    public async Task Figures_of_a_silent_or_replaying_Eye_are_labelled_as_old()
    {
        await using var head = await TestHead.StartAsync("<triggers/>");
        await head.StoreAsync(Report("h", Cpu(10)));
        Assert.DoesNotContain("old data", await head.GetTextAsync("/"));
        head.Time.Advance(Minute * 10);
        await head.StoreAsync(Report("h", Probe("ping", Value("up[h]", 1)), "via='outside'"));
        await head.StoreAsync(Report("late", Cpu(10), $"replay='true' {At(TestHead.Start)}"));

        var host = await head.GetJsonAsync("/api/v1/hosts/H");

        Assert.Equal("""["cpu","memory","disk"]""", host["summary"]!["old"]!.ToJsonString());
        Assert.Equal("2026-01-05T00:00:00Z", (string?)host["reasons"]![0]!["since"]);
        Assert.Equal([(null, true), ("outside", false)],
            host["eyes"]!.AsArray().Select(eye => ((string?)eye!["via"], (bool)eye["silent"]!)));
        Assert.NotEmpty((await SummaryAsync(head, "late"))["old"]!.AsArray());
        Assert.Contains("old data", await head.GetTextAsync("/?q=h"));
    }

    [Fact]
    public void A_gap_breaks_the_sparkline()
    {
        Assert.Equal("M 0 23 30 12h0M 90 1h0", Sparkline.Of([0, 50, double.NaN, 100, double.NaN], top: 100)!.Line);
        Assert.Equal("M 0 23 120 23h0", Sparkline.Of([0, 0], top: 0)!.Line);
        Assert.Null(Sparkline.Of([double.NaN], top: 100));
    }

    private static string Names(JsonNode hosts) => string.Join(' ', hosts.AsArray().Select(host => (string?)host!["name"]));

    private static async Task<JsonNode> SummaryAsync(TestHead head, string host) =>
        (await head.GetJsonAsync($"/api/v1/hosts/{host}"))["summary"]!;

    private static string Cpu(double percent) => Probe("cpu", Value("busy-percent", percent));

    private static string Counter(string name, ulong count) => Value(name, count, "arg:datasourcedef='COUNTER'");

    private static string Network(params (string Name, ulong Received)[] interfaces) =>
        Probe(
            "network",
            string.Concat(
                interfaces.Select(
                    each => Counter($"in-bytes[{each.Name}]", each.Received) + Counter($"out-bytes[{each.Name}]", 7))));
}
