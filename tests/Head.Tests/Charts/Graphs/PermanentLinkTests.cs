using System.Net;
using System.Text.RegularExpressions;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Graphs;

public class PermanentLinkTests
{
    [Theory]
    [InlineData("/host/h", "a")]
    [InlineData("/host/h", "other")]
    [InlineData("/host/h/datasource?graph=G", "a,c,d,e,f,g,h,i,j,k,l,m")]
    [InlineData("/dashboards/d", "other")]
    [InlineData("/compare?datasource=p.b", "a")]
    public async Task It_has_the_same_lines_after_series_have_stopped_and_others_have_begun(string page, string later)
    {
        await using var head = await TestHead.StartAsync(
            "<dashboards><dashboard><name>d</name><graph><host>h</host><name>G</name></graph></dashboard></dashboards>");
        await ReportAsync(head, "a,b");
        var shown = await head.GetTextAsync(page);
        var (link, csv) = (Link(shown, "Permanent link"), Link(shown, "CSV"));
        var lines = await head.GetTextAsync(csv);
        Assert.Matches("(?m),1\r?$", lines);

        head.Time.Advance(TimeSpan.FromHours(25));
        await ReportAsync(head, later);

        var opened = await head.GetTextAsync(link);
        Assert.Equal(Heading(lines), Heading(await head.GetTextAsync(csv)));
        Assert.Equal(Heading(lines), Heading(await head.GetTextAsync(Link(opened, "CSV"))));
        foreach (Match image in Regex.Matches(opened, "<img [^>]*src=\"(/graph[^\"]*)"))
        {
            var json = await head.GetJsonAsync(WebUtility.HtmlDecode(image.Groups[1].Value).Replace(".svg", ".json"));
            Assert.Equal(Heading(lines).Count(c => c == ','), json["series"]!.AsArray().Count);
        }

        await head.GetTextAsync(Link(shown, "PNG"));
    }

    [Theory]
    [InlineData("a")]
    [InlineData("other")]
    public async Task A_link_that_names_only_the_graph_has_the_series_of_its_time(string later)
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, "a,b");
        var query = $"graph=G&from={TestHead.Start.ToUnixTimeSeconds()}&to={head.Time.GetUtcNow().ToUnixTimeSeconds()}";

        head.Time.Advance(TimeSpan.FromHours(25));
        await ReportAsync(head, later);

        Assert.Equal("time,p.a,p.b", Heading(await head.GetTextAsync($"/graph.csv?host=h&{query}")));
        Assert.Contains(">p.b<", await head.GetTextAsync($"/host/h/datasource?{query}"));
        Assert.Contains("datasource=p.b", Link(await head.GetTextAsync($"/host/h?{query}"), "Permanent link"));
        using var recent = await head.Client.GetAsync("/graph.csv?host=h&graph=G&from=-1h");
        Assert.DoesNotContain("p.b", await recent.Content.ReadAsStringAsync());
    }

    private static string Heading(string csv) => csv.Split('\r', '\n')[0];

    private static string Link(string page, string label) =>
        WebUtility.HtmlDecode(Regex.Match(page, $"href=\"([^\"]*)\"\\s+aria-label=\"{label} (to|of) ").Groups[1].Value);

    private static async Task ReportAsync(TestHead head, string series)
    {
        var values = series.Split(',').Select(name => Value(name, 1, name == "other" ? "" : "arg:graph='G'"));
        for (var i = 0; i < 3; i++)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report("h", Probe("p", string.Concat(values))));
        }
    }
}
