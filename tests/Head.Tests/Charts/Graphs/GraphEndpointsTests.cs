using System.Net.Http.Json;
using System.Xml.Linq;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Charts.Drawing;
using Microsoft.AspNetCore.Mvc;
using SkiaSharp;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Graphs;

public sealed class GraphEndpointsTests
{
    private const string Host = "a&b/c";
    private const string HostQuery = "host=a%26b%2Fc";

    [Fact]
    public async Task A_link_gives_an_image_of_its_size_with_the_very_first_sample()
    {
        await using var head = await StartAsync("<rrd><overview-graph-width>480</overview-graph-width></rrd>");
        var settings = head.Get<RunningConfig>().Get<GraphSettings>();
        var series = await head.Get<ISeriesStore>().ListAsync(head.Get<HostRegistry>().Find(Host)!.Id);
        var link = GraphLink.Overview(Host, GraphPlanner.Plan(series, settings).Single(), settings) with { Zone = "Europe/Oslo" };

        using var image = SKBitmap.Decode(await head.Client.GetByteArrayAsync(link.Png(GraphTheme.Dark)));
        var texts = await TextsAsync(head, link.Svg());

        Assert.Equal((480, link.Size.Height), (image.Width, image.Height));
        Assert.True(image.GetPixel(0, 0).Red < 64);
        Assert.Superset(new HashSet<string> { "Space & more", "a&b/c · Europe/Oslo", "/", "/var", "1.5 KiB", "3 KiB" }, texts);
    }

    [Fact]
    public async Task Named_series_are_drawn_alone_with_their_options_even_if_hidden()
    {
        var rule = SampleCharts.Rule(".*var.*", "<hidden/><graph><options><title>Mine</title><unit>W</unit></options></graph>");
        await using var head = await StartAsync($"<rrd><datasources>{rule}</datasources></rrd>");

        var texts = await TextsAsync(head, $"/graph.svg?{HostQuery}&datasource=disk.used[/var]&from=-1h");

        Assert.Superset(new HashSet<string> { "Mine", "used[/var]", "3.07 kW" }, texts);
        Assert.DoesNotContain("1.54 kW", texts);
    }

    [Fact]
    public async Task A_bad_request_is_refused_with_its_cause()
    {
        await using var head = await StartAsync();
        const string Good = HostQuery + "&datasource=disk.used[/]";
        (string Query, int Status, string Cause)[] cases =
        [
            (HostQuery, 400, "datasource or graph is missing"),
            ("host=other&graph=x", 404, "No host named 'other'"),
            (HostQuery + "&graph=x", 404, "no graph named 'x'"),
            (Good + "&datasource=x", 404, "no data source named 'x'"),
            (HostQuery + "&graph=x&datasource=y", 404, "no data source named 'y'"),
            (Good + "&width=99999", 400, "from 100 to 4000"),
            (Good + "&height=0", 400, "from 40 to 2000"),
            (Good + "&theme=blue", 400, "light, dark"),
            (Good + "&tz=Mars/Olympus", 400, "a time zone"),
            (Good + "&tz=Europe", 400, "a time zone"),
            (Good + "&to=1767571200000", 400, "not milliseconds"),
            (Good + string.Concat(Enumerable.Range(0, 24).Select(n => $"&datasource={n}")), 400, "25 are named"),
        ];
        foreach (var (query, status, cause) in cases)
        {
            using var response = await head.Client.GetAsync("/graph.png?" + query);

            Assert.Equal(status, (int)response.StatusCode);
            Assert.Contains(cause,
                (await response.Content.ReadFromJsonAsync<ProblemDetails>())!.Detail, StringComparison.Ordinal);
        }
    }

    private static async Task<TestHead> StartAsync(string? config = null)
    {
        const string Marks = """arg:unit="B" arg:graph="Space &amp; more" """;
        var head = await TestHead.StartAsync(config);
        head.Time.Advance(TimeSpan.FromSeconds(10));
        await head.StoreAsync(Report(Host, Probe("disk", Value("used[/]", 1536, Marks) + Value("used[/var]", 3072, Marks))));
        return head;
    }

    private static async Task<HashSet<string>> TextsAsync(TestHead head, string url) =>
        [.. XElement.Parse(await head.GetTextAsync(url)).Elements().Select(element => element.Value)];
}
