using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Silences;

public sealed class SilenceLinterTests
{
    [Theory]
    [InlineData("pre, m5 m6", null, null,
        "'m5 m6' matches no host. It is read as one name; separate several with commas, as in m5, m6")]
    [InlineData("pre, m7, tag:lab", null, null, "'m7' matches no host.|'tag:lab' matches no host.")]
    [InlineData("*, !m7", null, null, "'m7' matches no host.")]
    [InlineData("m5, !m*", null, null, "leaves out every host")]
    [InlineData("pre", "memory-low", null, "'memory-low' applies to none of these hosts")]
    [InlineData("m5", null, "/bakup", "The item '/bakup' matches nothing")]
    [InlineData("m5", null, "/backup, /var", "a silence for each")]
    [InlineData("pre, m?, !m6", "disk-full", "/backup", null)]
    [InlineData("*", null, "disk/filesystem[mount=/back*", null)]
    public async Task Each_term_that_matches_nothing_is_named(string hosts, string? trigger, string? item, string? expected)
    {
        await using var head = await StartAsync();
        using var response = await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts, trigger, item, duration = "1h" });
        Assert.Equal(HttpStatusCode.Created, response.StatusCode);

        var warnings = JsonNode.Parse(await response.Content.ReadAsStringAsync())!["warnings"]!.AsArray();
        Assert.Equal(expected?.Split('|').Length ?? 0, warnings.Count);
        Assert.All(warnings, (warning, index) => Assert.Contains(expected!.Split('|')[index], (string?)warning));
        Assert.True(JsonNode.DeepEquals(warnings, (await head.GetJsonAsync("/api/v1/silences"))[0]!["warnings"]));
    }

    [Fact]
    public async Task The_page_names_the_terms_of_a_window_for_as_long_as_they_match_nothing()
    {
        const string Page = "/alerts/silences";
        await using var head = await StartAsync();
        using var response = await head.SubmitAsync(
            Page, ("hosts", "pre, m7"), ("trigger", "disk-full"), ("days", "sun"), ("at", "01:00"), ("until", "02:00"),
                ("zone", "UTC"));
        var answer = WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
        Assert.All(["may cover less than you meant", "'m7' matches no host"], part => Assert.Contains(part, answer));

        await head.StoreAsync(Disks("m7"));
        head.Reload(Single("//a"));
        var list = WebUtility.HtmlDecode(await head.GetTextAsync(Page));
        Assert.DoesNotContain("matches no host", list);
        Assert.Contains("There is no trigger 'disk-full' any more", list);
    }

    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync(
            Defaults("<override><trigger>memory-low</trigger><hosts>pre</hosts><enabled>false</enabled></override>"));
        foreach (var host in new[] { "pre", "m5", "m6" })
        {
            await head.StoreAsync(Disks(host, ("/backup", 10)));
        }

        return head;
    }
}
