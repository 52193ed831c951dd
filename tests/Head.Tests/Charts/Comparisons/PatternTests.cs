using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Site.Tables;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Comparisons;

public sealed class PatternTests
{
    private const string Errors = "datasource=snmp.in-errors[*]";

    [Fact]
    public async Task A_pattern_ranks_the_items_of_every_host()
    {
        await using var head = await StartAsync();

        var answer = await head.GetJsonAsync($"/api/v1/compare?{Errors}");
        var csv = (await head.GetTextAsync($"/api/v1/compare.csv?{Errors}")).Split("\r\n");

        Assert.Equal("sw/b <b> 50, a Gi0/10 9, sw/b Gi0/2 4, a Gi0/2 1", Order(answer));
        Assert.Equal((4, 1), ((int)answer["ranked"]!, (int)answer["withoutSeries"]!));
        Assert.Equal("rank,host,unit,last,average,max,p95,lastTime,step,datasource,item", csv[0]);
        Assert.EndsWith(",snmp.in-errors[Gi0/10],Gi0/10", csv[2]);
        Assert.StartsWith(
            "rank,host,unit,last,average,max,p95,lastTime,step\r\n",
            await head.GetTextAsync("/api/v1/compare.csv?datasource=snmp.in-errors[Gi0/2]"));
    }

    [Fact]
    public async Task The_page_sorts_and_filters_the_whole_ranking_and_keeps_the_ranks()
    {
        await using var head = await StartAsync();
        var table = await ShownTable.OpenAsync(head.Client, $"/compare?{Errors}&view=ranked", "ranking");

        Assert.Equal(["<b>", "Gi0/10", "Gi0/2", "Gi0/2"], table.Cells("Item"));
        Assert.Equal(["1", "3", "4", "2"], (await table.ClickAsync("Item")).Cells("Rank"));
        Assert.Equal(["a", "sw/b", "a", "sw/b"], (await table.ClickAsync("Average")).Cells("Host"));
        Assert.Contains("Gi0/10", await head.GetTextAsync(table.Link("Gi0/10")));
        Assert.Equal(
            ["3", "4"], (await ShownTable.OpenAsync(head.Client, $"/compare?{Errors}&ranking.q=gi0/2", "ranking")).Cells("Rank"));
    }

    [Theory]
    [InlineData($"/compare?{Errors}")]
    [InlineData("/dashboards/d")]
    public async Task The_overlay_has_a_line_for_each_host_and_item(string path)
    {
        await using var head = await StartAsync("""
            <dashboards><dashboard><name>d</name>
              <compare><datasource>snmp.in-errors[*]</datasource></compare>
            </dashboard></dashboards>
            """);
        var image = WebUtility.HtmlDecode(Regex.Match(await head.GetTextAsync(path), "src=\"(/graph.svg[^\"]*)").Groups[1].Value);

        var csv = (await head.GetTextAsync(image.Replace(".svg", ".csv"))).Trim('\uFEFF', '\r', '\n').Split("\r\n");

        Assert.StartsWith("time,sw/b snmp.in-errors[<b>] (packets/s),a snmp.in-errors[Gi0/10] (packets/s),", csv[0]);
        Assert.Contains(csv, row => row.EndsWith(",50,9,4,1", StringComparison.Ordinal));
        Assert.Contains("a Gi0/10", await head.GetTextAsync(image));
    }

    [Fact]
    public async Task A_limited_token_sees_only_its_hosts_items()
    {
        await using var head = await StartAsync();
        var client = await head.TokenClientAsync(Role.Viewer, "a");
        const string Pairs = "/graph.svg?lines=paired&datasource=snmp.in-errors[Gi0/2]&datasource=snmp.in-errors[Gi0/2]&host=a";

        Assert.Equal("a Gi0/10 9, a Gi0/2 1", Order(JsonNode.Parse(await client.GetStringAsync($"/api/v1/compare?{Errors}"))!));
        Assert.Equal(HttpStatusCode.Forbidden, (await client.GetAsync($"{Pairs}&host=sw/b")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await client.GetAsync(Pairs)).StatusCode);
    }

    [Fact]
    public async Task A_series_that_has_a_star_in_its_name_is_no_pattern()
    {
        await using var head = await StartAsync();

        var answer = await head.GetJsonAsync("/api/v1/compare?datasource=snmp.queue[*]");

        Assert.Equal(("z * 3", 2), (Order(answer), (int)answer["withoutSeries"]!));
        Assert.Equal("a x 7, z * 3", Order(await head.GetJsonAsync("/api/v1/compare?datasource=snmp.queue[**]")));
    }

    [Fact]
    public async Task Units_are_ranked_one_at_a_time()
    {
        await using var head = await StartAsync();

        var answer = await head.GetJsonAsync("/api/v1/compare?datasource=snmp.in-*");
        using var csv = await head.Client.GetAsync("/compare.csv?datasource=snmp.in-*");

        Assert.Equal((4, """[{"unit":"bit/s","series":1}]"""), ((int)answer["ranked"]!, answer["otherUnits"]!.ToJsonString()));
        Assert.Contains("only-one-unit", $"{csv.Content.Headers.ContentDisposition}");
        Assert.Equal("a Gi0/2 1000", Order(await head.GetJsonAsync("/api/v1/compare?datasource=snmp.in-*&unit=bit/s")));
        Assert.Contains("1 series in other units is left out.", await head.GetTextAsync("/compare?datasource=snmp.in-*"));
        Assert.Contains("has the unit", await head.GetTextAsync("/compare?datasource=snmp.in-*&unit=V"));
    }

    [Fact]
    public async Task The_chooser_offers_a_pattern_for_a_measure_with_several_items()
    {
        await using var head = await StartAsync();

        var table = await ShownTable.OpenAsync(head.Client, "/compare?datasource=snmp.in-", "series");

        Assert.Equal(["snmp.in-errors[*]"], table.Cells("Series").Where(name => name.Contains('*')));
        Assert.Equal(("snmp.in-errors[*]", "2"), (table.Cells("Series")[0], table.Cells("Hosts")[0]));
        Assert.Contains("4 series by average", await head.GetTextAsync(table.Link("snmp.in-errors[*]")));
    }

    private static string Order(JsonNode answer) =>
        string.Join(", ", answer["hosts"]!.AsArray().Select(row => $"{row!["host"]} {row["item"]} {row["average"]}"));

    private static async Task<TestHead> StartAsync(string? config = null)
    {
        var head = await TestHead.StartAsync(config);
        foreach (var _ in Enumerable.Range(0, 3))
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            var others = Value("in-bits[Gi0/2]", 1000, "arg:unit='bit/s'") + Value("queue[x]", 7);
            await head.StoreAsync(Report("a", Probe("snmp", Port("Gi0/2", 1) + Port("Gi0/10", 9) + others)));
            await head.StoreAsync(Report("sw/b", Probe("snmp", Port("Gi0/2", 4) + Port("<b>", 50))));
            await head.StoreAsync(Report("z", Probe("snmp", Value("queue[*]", 3))));
        }

        return head;

        static string Port(string name, int errors) => Value($"in-errors[{name}]", errors, "arg:unit='packets/s'");
    }
}
