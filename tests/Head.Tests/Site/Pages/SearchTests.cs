using System.Net;
using AngleSharp.Html.Parser;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public sealed class SearchTests
{
    private const string Config = """
        <dashboards><dashboard><name>Shop floor</name><heading>A</heading></dashboard></dashboards>
        <tags><tag><name>rack-7</name><hosts>db-1</hosts></tag></tags>
        """;

    [Theory]
    [InlineData("WEB", "Hosts", "web-1", "old-web")]
    [InlineData("rack-7", "Hosts", "db-1 rack-7")]
    [InlineData("tag:rack-7", "Hosts", "db-1 rack-7")]
    [InlineData("tag:web", "Hosts")]
    [InlineData("queue", "Graphs", "Mail queue db-1", "Mail queue web-1")]
    [InlineData("p.waiting web", "Graphs", "Mail queue web-1")]
    [InlineData("rack-7 mail", "Graphs", "Mail queue db-1")]
    [InlineData("web-1", "Graphs")]
    [InlineData("<isp>", "Ports", "Gi1/10 core · to <ISP>")]
    [InlineData("core gi1/1", "Ports", "Gi1/1 core", "Gi1/10 core · to <ISP>")]
    [InlineData("disk-full db", "Open alerts", "/var is 99% full db-1 · disk-full")]
    [InlineData("webhook", "Pages", "Notifications Alerts")]
    [InlineData("shop", "Pages", "Shop floor Dashboard")]
    public async Task Each_kind_is_found_and_its_links_open(string words, string kind, params string[] expected)
    {
        await using var head = await StartAsync();
        await head.SignInAsync();

        var found = await FindAsync(head.Client, words, kind);

        Assert.Equal(expected, found.Select(result => result.Text));
        foreach (var (_, link) in found.Concat(await FindAsync(head.Client, words, "Manual")))
        {
            await head.GetTextAsync(link);
        }
    }

    [Fact]
    public async Task A_limited_token_finds_only_its_own_hosts()
    {
        await using var head = await StartAsync();
        var client = await head.TokenClientAsync(Role.Viewer, "web*");

        Assert.Equal(["web-1"], (await FindAsync(client, "-", "Hosts")).Select(result => result.Text));
        Assert.Single(await FindAsync(client, "queue", "Graphs"));
        Assert.Empty(await FindAsync(client, "gi1", "Ports"));
        Assert.Empty(await FindAsync(client, "disk-full", "Open alerts"));
        Assert.Empty(await FindAsync(client, "shop", "Pages"));
        Assert.Contains("<h1>Search", await client.GetStringAsync("/search?q=db-1&open=host"));
    }

    [Fact]
    public async Task A_list_that_is_cut_says_so()
    {
        await using var head = await TestHead.StartAsync();
        await Task.WhenAll(Enumerable.Range(1, 21).Select(number => head.StoreAsync(Report($"h{number}", Queue))));

        var hosts = await FindAsync(head.Client, "h", "Hosts");

        Assert.Equal((21, ("All 21 hosts", "/?q=h")), (hosts.Count, hosts[^1]));
        Assert.Contains("There are more: add a host", await head.GetTextAsync("/search?q=queue"));
        Assert.DoesNotContain("There are more: add a host", await head.GetTextAsync("/search?q=h1+queue"));
    }

    [Fact]
    public async Task A_search_that_runs_out_of_time_says_so_and_has_asked_the_named_host()
    {
        await using var head = await StartAsync();
        head.Clock.CostOfTimestamp = TimeSpan.FromSeconds(1);

        var page = await head.GetTextAsync("/search?q=web-1+queue&brief=1");

        Assert.Contains("ports of 1 of 4 hosts", page);
        Assert.Contains("Mail queue", page);
    }

    [Fact]
    public async Task Too_many_words_are_refused()
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.GetAsync("/search?q=a+b+c+d+e+f+g+h+i+j+k");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("at most 10 words", await response.Content.ReadAsStringAsync());
    }

    private static string Queue => Probe("p", Value("waiting", 1, "arg:graph='Mail queue'"));

    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync(Config);
        await head.StoreAsync(Report("web-1", Queue));
        await head.StoreAsync(Report("old-web", ""));
        await head.StoreAsync(Report("db-1", Queue + Probe("disk", Disk("/var", 99))));
        await head.StoreAsync(Report("core", Probe("snmp", """
            <agent address="192.0.2.1"/><system/>
            <interface name="Gi1/10" oper="up"><alias>to &lt;ISP></alias></interface><interface name="Gi1/1" oper="up"/>
            """)));
        return head;
    }

    private static async Task<List<(string Text, string Link)>> FindAsync(HttpClient client, string words, string kind)
    {
        var page = new HtmlParser().ParseDocument(await client.GetStringAsync($"/search?q={Uri.EscapeDataString(words)}"));
        return [.. from section in page.QuerySelectorAll("#search-results section")
                   where section.QuerySelector("h2")!.TextContent == kind
                   from link in section.QuerySelectorAll("a")
                   let parts = link.QuerySelectorAll("span:not(.status)").DefaultIfEmpty(link).Select(part => part.TextContent)
                   select (string.Join(' ', parts).Trim(), link.GetAttribute("href")!)];
    }
}
