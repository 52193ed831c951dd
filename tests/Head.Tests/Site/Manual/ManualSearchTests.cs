using System.Net;
using System.Text.RegularExpressions;
using Argus.Head.Site.Manual;

namespace Argus.Head.Tests.Site.Manual;

public class ManualSearchTests
{
    [Theory]
    [InlineData("WATCHDOG", "actions", "the-watchdog")]
    [InlineData(" proxy \t reverse ", "proxy", "behind-a-reverse-proxy")]
    [InlineData("X-Forwarded-Prefix", "proxy", "behind-a-reverse-proxy")]
    [InlineData("client_max_body_size 16m;", "proxy", "behind-a-reverse-proxy")]
    [InlineData("response ended prematurely", "troubleshooting", "delivery")]
    [InlineData("troubleshooting", "troubleshooting", null)]
    public void The_best_section_comes_first(string query, string page, string? anchor)
    {
        var first = ManualSearch.Find(query).Best[0];

        Assert.Equal((page, anchor), (first.Page.Name, first.Anchor));
    }

    [Theory]
    [InlineData("watchdog xyzzy")]
    [InlineData("proxy.md#")]
    [InlineData("w.tchd.g")]
    [InlineData("((([[[\\")]
    [InlineData(" ")]
    public void Every_word_must_be_in_the_visible_text_as_typed(string query) => Assert.Empty(ManualSearch.Find(query).Best);

    [Fact]
    public void An_excerpt_is_short_and_shows_a_match_that_is_late_in_its_passage()
    {
        var excerpt = ManualSearch.Find("CLIENT_max_body_size").Best[0].Excerpt;

        Assert.StartsWith("…", excerpt[0]);
        Assert.Equal("client_max_body_size", excerpt[1]);
        Assert.All(ManualSearch.Find("e").Best, hit => Assert.InRange(string.Concat(hit.Excerpt).Length, 0, 240));
    }

    [Fact]
    public async Task Hits_are_limited_and_lead_to_their_headings()
    {
        await using var head = await TestHead.StartAsync();

        var page = await head.GetTextAsync("/docs?q=report");

        Assert.Contains($"the best {ManualSearch.MaxHits} are shown", page);
        Assert.Contains("<mark>report</mark>", page);
        var links = Regex.Matches(page, "<h2><a href=\"([^\"#]+)#?([^\"]*)\"").Select(link => link.Groups).ToList();
        Assert.Equal(ManualSearch.MaxHits, links.Count);
        foreach (var link in links)
        {
            Assert.Contains(link[2].Length > 0 ? $"id=\"{link[2]}\"" : "<h1 id=", await head.GetTextAsync(link[1].Value));
        }
    }

    [Fact]
    public async Task The_query_and_the_excerpts_stay_text()
    {
        await using var head = await TestHead.StartAsync();

        var typed = await head.GetTextAsync("/docs?q=" + Uri.EscapeDataString("\"><b>xyzzy</b>"));
        var quoted = await head.GetTextAsync("/docs?q=" + Uri.EscapeDataString("<trusted-proxies>"));

        Assert.Contains("No section has", typed);
        Assert.Contains("value=\"&quot;&gt;&lt;b&gt;xyzzy", typed);
        Assert.DoesNotContain("<b>xyzzy", typed);
        Assert.Contains("<mark>&lt;trusted-proxies&gt;</mark>&lt;proxy&gt;", quoted);
    }

    [Theory]
    [InlineData(ManualSearch.MaxQueryLength, HttpStatusCode.OK)]
    [InlineData(ManualSearch.MaxQueryLength + 1, HttpStatusCode.BadRequest)]
    public async Task A_query_has_a_greatest_length(int length, HttpStatusCode expected)
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.GetAsync("/docs?q=" + new string('a', length));

        Assert.Equal(expected, response.StatusCode);
    }

    [Fact]
    public async Task The_form_and_the_hits_keep_to_the_sub_path()
    {
        await using var head = await TestHead.StartAsync();
        Assert.Empty(head.Reload("<web><public-url>http://127.0.0.1/mon/</public-url></web>").Problems);

        var page = await head.GetTextAsync("/mon/docs?q=watchdog");

        Assert.Contains("action=\"/mon/docs\"", page);
        Assert.Contains("href=\"/mon/docs/actions#the-watchdog\"", page);
    }
}
