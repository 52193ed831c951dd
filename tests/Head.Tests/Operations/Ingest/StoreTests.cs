using System.IO.Compression;
using System.Net;
using System.Text;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Ingest;

public class StoreTests
{
    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    [Fact]
    public async Task A_new_host_needs_no_set_up_and_survives_a_restart()
    {
        await using var head = await TestHead.StartAsync();
        var xml = Report("Web1", Probe("ups", Value("charge", 97, "arg:unit='%'")));

        Assert.Equal("", await head.StoreAsync(xml));
        await head.RestartAsync();

        Assert.Equal(xml, await head.GetTextAsync("/host/WEB1/report.xml"));
        var host = (await head.GetJsonAsync("/api/v1/hosts")).AsArray().Single()!;
        Assert.Equal(("Web1", "ok", "2026-01-05T00:00:00Z"),
            ((string?)host["name"], (string?)host["status"], (string?)host["lastReport"]));
        var series = (await head.GetJsonAsync("/api/v1/hosts/web1/datasources")).AsArray().Single()!;
        Assert.Equal(("ups.charge", "GAUGE", "%"), ((string?)series["name"], (string?)series["type"], (string?)series["unit"]));
    }

    [Fact]
    public async Task Malformed_xml_changes_nothing()
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.PostAsync(
            "/store", new StringContent(Report("h", Probe("p", Value("d", 1)) + "\n<oops>")));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.StartsWith("line 2, column 9: ", await response.Content.ReadAsStringAsync());
        Assert.Empty((await head.GetJsonAsync("/api/v1/hosts")).AsArray());
    }

    [Fact]
    public async Task The_reply_and_the_host_page_name_a_bad_value()
    {
        await using var head = await TestHead.StartAsync();

        var reply = await head.StoreAsync(Report("h", Probe("p", Value("load", "2,75"))));

        Assert.Contains("series p.load: '2,75' is not a number", reply);
        Assert.Contains("series p.load: '2,75' is not a number", WebUtility.HtmlDecode(await head.GetTextAsync("/host/h")));
    }

    [Theory]
    [InlineData("application/x-www-form-urlencoded")]
    [InlineData("multipart/form-data")]
    public async Task Takes_gzip_under_any_content_type(string type)
    {
        await using var head = await TestHead.StartAsync();
        var content = new ByteArrayContent(Gzip(Encoding.UTF8.GetBytes(Report("h", ""))));
        content.Headers.ContentType = new(type);
        content.Headers.ContentEncoding.Add("gzip");

        using var response = await head.Client.PostAsync("/store", content);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public async Task Refuses_a_report_that_unpacks_past_the_limit()
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.PostAsync("/store", new ByteArrayContent(Gzip(new byte[17 << 20])));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("16 MiB", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Reports_that_race_to_create_a_host_make_one()
    {
        await using var head = await TestHead.StartAsync();

        await Task.WhenAll(Enumerable.Range(0, 40).Select(i =>
            head.StoreAsync(Report(i % 2 == 0 ? "žaba" : "ŽABA", Probe("p", Value($"d{i}", i))))));
        await head.RestartAsync();

        Assert.Single((await head.GetJsonAsync("/api/v1/hosts")).AsArray());
        Assert.Equal(40, (await head.GetJsonAsync("/api/v1/hosts/Žaba/datasources")).AsArray().Count);
    }

    [Fact]
    public async Task The_test_route_explains_a_report_and_stores_nothing()
    {
        await using var head = await TestHead.StartAsync();
        var xml = Report("h", Probe("disk", Disk("/var", 97) + Value("free", 12)));

        using var response = await head.Client.PostAsync("/test", new StringContent(xml));

        var (reply, page) = (await response.Content.ReadAsStringAsync(), await head.GetTextAsync("/test"));
        Assert.All([reply, page], text => Assert.Contains("disk-full", text));
        Assert.Contains("disk.free", page);
        Assert.Contains("&lt;filesystem", page);
        Assert.Empty((await head.GetJsonAsync("/api/v1/hosts")).AsArray());
        Assert.Empty((await head.GetJsonAsync("/api/v1/alerts")).AsArray());
    }

    [Fact]
    public async Task The_test_page_shows_why_a_report_was_refused()
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.PostAsync("/test", new StringContent("<report host='h'>\n<probe>"));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("line 2, column 2: a probe has no name", await head.GetTextAsync("/test"));
    }
}
