using Argus.Head.Fleet.Reports;

namespace Argus.Head.Tests.Site.Pages;

public class LargeReportTests
{
    private static readonly string[] Routes =
    [
        "/", "/host/h", "/alerts", "/availability", "/rss", "/metrics", "/api/v1/hosts", "/api/v1/hosts/h", "/api/v1/alerts",
        "/api/v1/hosts/h/datasources", "/api/v1/hosts/h/availability", "/graph.svg?host=h&datasource=p.n",
    ];

    [Theory]
    [InlineData("<n datasource='n' unit='LONG'>1</n>")]
    [InlineData("<n datasource='n' graph='LONG'>1</n>")]
    [InlineData("<a>LONG</a>")]
    [InlineData("<a>PIECES</a>")]
    [InlineData("<LONG>1</LONG><a LONG='1'/>")]
    [InlineData("<check name='LONG' state='down'><reason>LONG</reason></check>")]
    [InlineData("<filesystem mount='LONG'><used-percent>99</used-percent></filesystem>")]
    [InlineData("</probe><probe name='LONG' error='LONG'/><probe name='p'>")]
    public async Task No_page_or_answer_grows_with_a_long_value(string content)
    {
        await using var head = await TestHead.StartAsync();
        content = content.Replace("LONG", new string('x', 4 << 20)).Replace("PIECES", Repeat("xxxxxxxxx<![CDATA[x]]>", 100_000));

        await head.StoreAsync(
            $"<report host='h'><probe name='p'>{content}<n datasource='n'>1</n><last>kept</last></probe></report>");

        Dictionary<string, int> lengths = [];
        foreach (var route in Routes)
        {
            lengths[route] = (await head.GetTextAsync(route)).Length;
        }

        Assert.All(lengths, each => Assert.InRange(each.Value, 1, 200_000));
        var page = await head.GetTextAsync("/host/h");
        Assert.Contains("Only a part of this report is shown (limit shown-value-length: 20,000)", page);
        Assert.Contains("<td>kept</td>", page);
    }

    [Theory]
    [InlineData("<a/>")]
    [InlineData("\n<a b='1'><c>2</c></a>")]
    [InlineData("<!---->")]
    [InlineData("</probe><probe name='more'>")]
    public async Task A_probe_of_many_nodes_is_cut_short(string node)
    {
        await using var head = await TestHead.StartAsync("<limits><shown-nodes>100</shown-nodes></limits>");

        await head.StoreAsync($"<report host='h'><probe name='large'>{Repeat(node, 20_000)}</probe></report>");

        var page = await head.GetTextAsync("/host/h");
        Assert.Contains("Only a part of this report is shown (limit shown-nodes: 100)", page);
        Assert.Contains("<h2>large</h2>", page);
        Assert.InRange(page.Length, 0, 30_000);
    }

    [Fact]
    public async Task A_large_probe_hides_neither_a_small_one_nor_an_alert()
    {
        await using var head = await TestHead.StartAsync("<limits><shown-nodes>100</shown-nodes></limits>");

        await head.StoreAsync($"""
            <report host='h'>
              <probe name='large'>
                {Repeat("<a/>", 1000)}<filesystem mount='/end'><used-percent>99</used-percent></filesystem>
              </probe>
              <probe name='small'><first>a &amp; b</first><last>kept</last></probe>
            </report>
            """);

        var page = await head.GetTextAsync("/host/h");
        Assert.All(["<td>a &amp; b</td>", "<td>kept</td>", "/end is 99% full"], text => Assert.Contains(text, page));
        Assert.Contains("mount='/end'", await head.GetTextAsync("/host/h/report.xml"));
    }

    [Fact]
    public void Text_in_many_pieces_is_read_as_it_was_written()
    {
        var xml = $"<report host='h'><probe name='p'><a>{Repeat("x<![CDATA[<]]>", 50)}<b>y</b><![CDATA[z]]></a></probe></report>";

        var report = ReportParser.Parse(xml, TestHead.Start).CreateNavigator();

        Assert.Equal(Repeat("x<", 50) + " y z", report.Evaluate("concat(//a/text()[1], ' ', //a/b, ' ', //a/text()[2])"));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
