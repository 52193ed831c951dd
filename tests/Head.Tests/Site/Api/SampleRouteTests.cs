using System.Net;
using System.Net.Http.Json;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Fleet.Series;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Api;

public class SampleRouteTests
{
    private const string Query = "?host=h&datasource=p.v&from=0";

    [Fact]
    public async Task Samples_come_back_as_they_were_sent_from_the_log_and_from_chunks()
    {
        await using var head = await TestHead.StartAsync();
        string[] sent = ["-5", "9.01", "0.02", "U", "18446744073709551615", "-9223372036854775807", "0.30000000000000004"];
        await head.FeedAsync(sent.Select((value, minute) => ReportAt(minute * 60 + 25, Value("v", value, "arg:unit='ms'"))));
        var pairs = sent.Select((value, minute) => $"[{Origin + minute * 60 + 25},{value.Replace("U", "null")}]");
        var lines = sent.Select((value, minute) => $"2016-01-08T00:0{minute}:25Z,{value.Replace("U", "")}\r\n");

        for (var start = 0; start < 2; start++)
        {
            Assert.Equal(
                $$"""{"datasource":"p.v","type":"GAUGE","unit":"ms","samples":[{{string.Join(',', pairs)}}],"next":null}""",
                await head.GetTextAsync("/api/v1/samples" + Query));
            Assert.Equal("time,value\r\n" + string.Concat(lines), await head.GetTextAsync("/api/v1/samples.csv" + Query));
            await head.RestartAsync();
        }
    }

    [Theory]
    [InlineData("", "&limit=1", 1)]
    [InlineData("", "&limit=3", 3)]
    [InlineData("<limits><points-per-series>10</points-per-series></limits>", "", 10)]
    public async Task Pages_add_up_to_the_whole_even_within_a_second(string config, string limit, int size)
    {
        await using var head = await TestHead.StartAsync(config);
        await head.FeedAsync(Enumerable.Range(0, 16).Select(n => ReportAt(n / 4.0, Value("v", n))));
        var span = $"?host=h&datasource=p.v&from={Origin}&to={Origin + 2}";

        List<int[]> pages = [];
        for (var next = $"/api/v1/samples{span}{limit}"; next is not null;)
        {
            var page = await head.GetJsonAsync(next);
            pages.Add([.. page["samples"]!.AsArray().Select(sample => (int)sample![1]!)]);
            next = (string?)page["next"];
        }

        Assert.Equal(Enumerable.Range(0, 12).Chunk(size), pages);
        Assert.EndsWith("\r\n2016-01-08T00:00:02.75Z,11\r\n", await head.GetTextAsync("/api/v1/samples.csv" + span));
        using var first = await head.Client.GetAsync($"/api/v1/samples.csv{span}&limit=11");
        Assert.Equal(
            "time,value\r\n2016-01-08T00:00:02.75Z,11\r\n",
            await head.GetTextAsync(first.Headers.GetValues("Link").Single().Split('<', '>')[1]));
    }

    [Fact]
    public async Task A_former_name_is_followed_and_a_token_reads_only_its_hosts()
    {
        await using var head = await TestHead.StartAsync();
        await head.PostAsync(25, 7);
        (await head.Client.PatchAsJsonAsync("/api/v1/hosts/h/datasources?datasource=p.v", new { name = "p.w" })).Dispose();
        var (own, other) = (await head.TokenClientAsync(Role.Viewer, "h"), await head.TokenClientAsync(Role.Viewer, "db*"));

        Assert.Matches(@"""p\.w"".*,7\]\]", await own.GetStringAsync("/api/v1/samples" + Query));
        Assert.Equal(HttpStatusCode.Forbidden, (await other.GetAsync("/api/v1/samples.csv" + Query)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await own.GetAsync("/api/v1/samples?host=h&datasource=p.x")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await own.GetAsync($"/api/v1/samples{Query}&limit=100001")).StatusCode);
    }

    [Fact]
    public async Task The_page_of_a_data_source_links_to_the_samples_of_its_range()
    {
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync(Every(60, 25, 145, at => Value("v", at)));
        using var browser = new FormBrowser(head);
        var page = await browser.OpenAsync($"/host/h/datasource?datasource=p.v&from={Origin + 60}&to={Origin + 120}");

        using var download = await browser.Client.GetAsync(page.Link("Download"));

        Assert.Equal("h-p-v-samples.csv", download.Content.Headers.ContentDisposition!.FileName);
        Assert.Equal("time,value\r\n2016-01-08T00:01:25Z,85\r\n", await download.Content.ReadAsStringAsync());
    }
}
