using System.Net;
using System.Text.RegularExpressions;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public sealed class HostPageTests
{
    [Fact]
    public async Task The_summary_gives_the_latest_figures()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var bytes in new[] { 0, 60 * 2048 })
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("cpu", Value("busy-percent", 12.5) + "<uptime>93600</uptime>")
                + Probe("memory", Value("used-percent", 40))
                + Probe("disk", Value("used-percent[/]", 10) + Value("used-percent[/var]", 97) + Disk("/var", 97))
                + Probe("network", Value("in-bytes[eth0]", bytes, "arg:datasourcedef='COUNTER'"))));
        }

        var summary = Regex.Match(await head.GetTextAsync("/host/h"), "(?s)<dl class=\"vitals\">.*?</dl>").Value;

        Assert.Equal(
            "CPU 12.5% Memory 40% Fullest disk 97% /var Traffic In 2 KiB/s Out 0 B/s Uptime 1 d 2 h since 2026-01-03 22:02:00 "
                + "UTC Open alerts 1 See them",
            Regex.Replace(summary, @"(<[^>]*>|\s)+", " ").Trim());
    }

    [Fact]
    public async Task A_large_switch_is_paged_and_filtered()
    {
        await using var head = await TestHead.StartAsync();
        var ports = string.Concat(
            Enumerable.Range(1, 500).Select(port => Value($"in[Gi{port}]", port, $"arg:graph='Traffic on Gi{port}'")));
        await head.StoreAsync(Report("switch", Probe("snmp", ports) + Probe("ping", Value("ms", 1))));

        var first = await head.GetTextAsync("/host/switch?from=-6h");

        Assert.Contains("in[Gi7]", await head.GetTextAsync("/graph.json?host=switch&graph=Traffic on Gi7"));
        Assert.Equal(["Traffic on Gi24", "ping.ms"], Titles(first)[^2..]);
        Assert.Contains("?from=-6h&amp;page=2#graphs-snmp", first);
        Assert.Equal("Traffic on Gi500", Titles(await head.GetTextAsync("/host/switch?page=21"))[^1]);
        Assert.Equal(["Traffic on Gi499"], Titles(await head.GetTextAsync("/host/switch?q=traffic+gi499")));
        Assert.Equal("Traffic on Gi499",
            (string?)(await head.GetJsonAsync("/api/v1/hosts/switch/graphs?q=gi499")).AsArray().Single()!["graph"]);
        Assert.Contains("Show all 501", await head.GetTextAsync("/host/switch?q=nothing"));
    }

    [Fact]
    public async Task A_graph_follows_new_and_removed_series_at_once()
    {
        const string Graph = "/graph.svg?host=h&datasource=p.new";
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("old", 1))));
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync(Graph)).StatusCode);

        await head.StoreAsync(Report("h", Probe("p", Value("new", 1))));
        Assert.Equal(HttpStatusCode.OK, (await head.Client.GetAsync(Graph)).StatusCode);

        (await head.Client.DeleteAsync("/api/v1/hosts/h/datasources?datasource=p.new")).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync(Graph)).StatusCode);
    }

    [Theory]
    [InlineData("from=-1h", "from=1767567600&to=1767571200")]
    [InlineData("from=2026-01-04T10:00&to=2026-01-04T11:00", "from=1767520800&to=1767524400")]
    public async Task Every_link_of_a_graph_has_the_range_in_fixed_times(string asked, string times)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));

        var page = WebUtility.HtmlDecode(await head.GetTextAsync("/host/h?" + asked));

        Assert.Contains($"\"/graph.svg?host=h&graph=p.v&{times}", page);
        Assert.All(
            ["/host/h/datasource?", "/graph.png?host=h&", "/graph.csv?host=h&", "/graph.json?host=h&"],
            start => Assert.Contains($"\"{start}graph=p.v&datasource=p.v&{times}", page));
    }

    private static List<string> Titles(string page) =>
        [.. Regex.Matches(page, "alt=\"Graph of ([^\"]*)").Select(match => match.Groups[1].Value)];
}
