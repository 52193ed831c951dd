using System.Net;
using System.Security;
using System.Text;
using System.Text.RegularExpressions;
using Argus.Head.Hosting;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Dashboards;

public class DashboardTests
{
    private static string Section(string content, string name = "d") =>
        $"<dashboards><dashboard><name>{SecurityElement.Escape(name)}</name>{content}</dashboard></dashboards>";

    [Fact]
    public async Task Panels_keep_their_order_and_what_is_missing_is_said_in_its_place()
    {
        await using var head = await TestHead.StartAsync(Section("""
            <range>6h</range>
            <graph><host>WEB1</host><name>load</name></graph>
            <heading>Trouble</heading>
            <graph><host>gone</host><name>Load</name></graph>
            <compare><datasource>p.a</datasource><view>ranked</view><title>Ranked</title></compare>
            <graph><host>web1</host><name>Nothing</name></graph>
            <graph><host>web1</host><datasource>p.a</datasource><datasource>p.x</datasource></graph>
            <compare><datasource>p.x</datasource></compare>
            <compare><datasource>p.a</datasource><hosts>db*</hosts></compare>
            """));
        await head.StoreAsync(Report("web1", Probe("p", Value("a", 1, "arg:graph='Load'"))));

        var panels = (await head.GetJsonAsync("/api/v1/dashboards/d"))["panels"]!.AsArray();
        var page = WebUtility.HtmlDecode(await head.GetTextAsync("/dashboards/d"));

        Assert.Equal(
            [
                "graph drawn ", "heading  ", "graph  No host named 'gone' has reported.", "compare  ",
                "graph  web1 has no graph named 'Nothing'.",
                "graph drawn web1 has no data source named 'p.x'.", "compare  There is no data source named 'p.x' on 1 host.",
                "compare  No host fits 'db*'.",
            ],
            panels.Select(panel => $"{panel!["kind"]} {(panel["image"] is null ? "" : "drawn")} {panel["problem"]}"));
        Assert.Matches("(?s)graph=Load.*Trouble.*'gone'.*Ranked.*1 host by average.*'Nothing'.*'p.x'.*'db\\*'", page);
        Assert.Contains("<svg", await head.GetTextAsync((string)panels[5]!["image"]!));

        var now = TestHead.Start.ToUnixTimeSeconds();
        Assert.Contains($"from={now - 6 * 3600}&to={now}", page);
        Assert.Contains($"from={now - 7 * 3600}&amp;to={now - 3600}", await head.GetTextAsync("/dashboards/d?to=-1h"));
        Assert.Contains($"from={now - 60}&amp;to={now}", await head.GetTextAsync("/dashboards/d?from=-1m"));
    }

    [Theory]
    [InlineData("<script>a/b?c=%2F&\"")]
    [InlineData("..")]
    [InlineData("сервер 東京#1")]
    public async Task Any_name_stays_text_and_its_link_works(string name)
    {
        await using var head = await TestHead.StartAsync(Section($"<heading>{SecurityElement.Escape(name)}</heading>", name));

        var list = await head.GetTextAsync("/dashboards");
        var path = WebUtility.HtmlDecode(Regex.Match(list, "href=\"(/dashboards/[^\"]+)\"").Groups[1].Value);
        var page = await head.GetTextAsync(path);

        Assert.DoesNotContain("<script>", list + page);
        Assert.Contains($">{name}</h2>", WebUtility.HtmlDecode(page));
        Assert.Equal(name, (string?)(await head.GetJsonAsync("/api/v1" + path))["name"]);
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync("/dashboards/other")).StatusCode);
    }

    [Theory]
    [InlineData("<graph><name>g</name></graph>", "<graph> needs <host>")]
    [InlineData("<graph><host>h</host></graph>", "needs either <name>")]
    [InlineData("<graph><host>h</host><name>g</name><datasource>a</datasource></graph>", "needs either <name>")]
    [InlineData("<compare><by>max</by></compare>", "<compare> needs <datasource>")]
    [InlineData("<compare><datasource>a</datasource><by>median</by></compare>", "one of average, last, max, p95")]
    [InlineData("<compare><datasource>a</datasource><limit>25</limit></compare>", "from 1 to 24")]
    [InlineData("<compare><datasource>a</datasource><hosts>!</hosts></compare>", "names or globs")]
    [InlineData("<range>0</range>", "1m or longer")]
    [InlineData("<heading/>", "some text")]
    [InlineData("<chart/>", "which may hold: compare, description, flows, graph, heading, name, range")]
    [InlineData("</dashboard><dashboard><name>D</name>", "already a <dashboard> named 'D', on line 1")]
    public void An_error_gives_its_line(string content, string cause)
    {
        var loaded = HeadSections.Loader.Load(
            "c.xml", Encoding.UTF8.GetBytes($"<argus-config>{Section("\n\n" + content)}</argus-config>"));

        var problem = Assert.Single(loaded.Problems);
        Assert.Equal((3, true), (problem.Line, problem.IsError));
        Assert.Contains(cause, problem.Cause);
    }
}
