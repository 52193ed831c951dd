using System.Net;
using System.Text;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Graphs;

public sealed class GraphDownloadTests
{
    private static readonly long Start = TestHead.Start.ToUnixTimeSeconds();

    [Fact]
    public async Task Downloads_hold_the_rows_under_names_that_stay_text()
    {
        const string Host = "東京/\"a\"";
        await using var head = await TestHead.StartAsync();
        foreach (var value in new[] { "-1.5", "U", "3" })
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report(Host, Probe("=p", Value("a,b", value, "arg:unit='W' arg:graph='Мощность'"))));
        }

        var query = $"?host={Uri.EscapeDataString(Host)}&graph=Мощность&from={Start}&to={Start + 180}";
        using var file = await head.Client.GetAsync("/graph.csv" + query);
        var json = (await head.GetJsonAsync("/api/v1/graph.json" + query))["series"]![0]!;

        const string Csv =
            "time,\"'=p.a,b (W)\"\r\n2026-01-05T00:01:00Z,-1.5\r\n2026-01-05T00:02:00Z,\r\n2026-01-05T00:03:00Z,3\r\n";
        Assert.Equal("\uFEFF" + Csv, Encoding.UTF8.GetString(await file.Content.ReadAsByteArrayAsync()));
        Assert.Equal(Csv, Encoding.UTF8.GetString(await head.Client.GetByteArrayAsync("/api/v1/graph.csv" + query)));
        Assert.Equal("東京-a-Мощность-20260105T0003Z.csv", file.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal((Host, "=p.a,b"), ((string?)json["host"], (string?)json["datasource"]));
        Assert.Equal($"[[{Start + 60},-1.5],[{Start + 120},null],[{Start + 180},3]]", json["points"]!.ToJsonString());
    }

    [Fact]
    public async Task Several_hosts_get_a_line_each_if_the_caller_may_see_them_all()
    {
        await using var head = await TestHead.StartAsync();
        head.Time.Advance(TimeSpan.FromMinutes(1));
        await head.StoreAsync(Report("web1", Probe("p", Value("v", 1))));
        await head.StoreAsync(Report("web2", Probe("p", Value("other", 2))));
        await head.StoreAsync(Report("db", Probe("p", Value("v", 3))));
        const string Query = "?host=web1&host=web2&host=DB&datasource=p.v&from=-1m";

        Assert.Equal("time,web1,web2,db\r\n2026-01-05T00:01:00Z,1,,3\r\n", await head.GetTextAsync("/api/v1/graph.csv" + Query));
        Assert.Matches(">web1<.*>web2<.*>db<", await head.GetTextAsync("/graph.svg?host=web1&host=web2&host=db&datasource=p.v"));
        Assert.Equal(HttpStatusCode.BadRequest, (await head.Client.GetAsync($"/graph.svg{Query}&datasource=p.other")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync($"/graph.svg{Query}&host=nobody")).StatusCode);

        var limited = await head.TokenClientAsync(Role.Viewer, "web*");
        foreach (var route in new[]
        {
            "/graph.svg",
            "/graph.png",
            "/graph.csv",
            "/graph.json",
            "/graph/crosshair",
            "/api/v1/graph.csv",
            "/api/v1/graph.json",
        })
        {
            Assert.Equal(HttpStatusCode.OK, (await limited.GetAsync(route + Query.Replace("&host=DB", ""))).StatusCode);
            Assert.Equal(HttpStatusCode.Forbidden, (await limited.GetAsync(route + Query)).StatusCode);
            Assert.Equal(HttpStatusCode.Forbidden, (await limited.GetAsync(route + "?host=&host=db&datasource=p.v")).StatusCode);
        }
    }

    [Theory]
    [InlineData("Asia/Tokyo|540", "h · Asia/Tokyo")]
    [InlineData("Asia/Unheard|330", "h · UTC+05:30")]
    [InlineData("nonsense|9999", "h · UTC<")]
    public async Task A_graph_is_in_the_viewers_zone(string cookie, string heading)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", Value("v", 1))));
        head.Client.DefaultRequestHeaders.Add("Cookie", "argus-zone=" + cookie);

        Assert.Contains(heading, await head.GetTextAsync("/graph.svg?host=h&datasource=p.v"));
    }
}
