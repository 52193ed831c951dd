using System.Net.Http.Json;
using Argus.Head.Fleet.Selection;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.Operations.Forms.FormDriver;
using static Argus.Head.Tests.ReportXml;
using TriggerXml = Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Operations.Administration;

/// <summary>The configuration names hosts, and is not rewritten when one is renamed.</summary>
public sealed class RenamedSettingsTests
{
    private const string Override = "/config/override?trigger=disk-full";
    private const string Tagged = "<tags><tag><name>t</name><hosts>old</hosts></tag></tags>";

    [Theory]
    [InlineData("old", false, "new")]
    [InlineData("old", true, "new")]
    [InlineData("old", false, "mid", "OLD", "a,b")]
    [InlineData("fe80::1", false, "new")]
    public async Task What_the_forms_wrote_follows_a_host(string first, bool isMerge, params string[] names)
    {
        await using var head = await StartAsync(null, Load(first), Load("other"));
        var (only, name) = ($"hosts={HostSelector.TermFor(first)}", names[^1]);
        await head.SaveAsync($"/config/tags?host={first}", "tags=rack");
        await head.SaveAsync(Override, only, "threshold=80");
        await head.SaveAsync("/config/alert", "series=p.queue", "threshold=100", only);
        await head.SaveAsync($"/config/panel?host={first}&datasource=p.queue", "name=d");
        await head.SaveAsync($"/config/panel?of=compare&datasource=p.queue&{only}", "dashboard=d");
        var written = head.ConfigText();
        await head.StoreAsync(Load(isMerge ? name : first));

        foreach (var (from, to) in names.Prepend(first).Zip(names))
        {
            Assert.DoesNotContain("affected", await RenameAsync(head, from, to));
        }

        await AssertFollowedAsync();
        await head.RestartAsync();
        await head.SignInAsync();
        await AssertFollowedAsync();
        Assert.Equal(written, head.ConfigText());

        async Task AssertFollowedAsync()
        {
            await head.StoreAsync(Load(name));
            await head.StoreAsync(Load("other"));
            await head.EvaluatedAsync();
            Assert.Equal([$"{name}: / is 85% full", $"{name}: p.queue is 250, above 100"], await FiringAsync(head));
            Assert.Equal(name, (string?)Assert.Single((await head.GetJsonAsync("/api/v1/hosts?tag=rack")).AsArray())!["name"]);
            Assert.Equal(2, (await head.GetTextAsync("/dashboards/d")).Split("<figure").Length - 1);
            using var tried = await head.Client.PostAsync("/test", new StringContent(Load(name)));
            Assert.Contains("disk-full", await tried.Content.ReadAsStringAsync());
        }
    }

    [Theory]
    [InlineData("old", true)]
    [InlineData("*, !old", false)]
    [InlineData("new, !old", false)]
    [InlineData("old, !new", false)]
    [InlineData("ol*", false)]
    [InlineData("ol?", false)]
    [InlineData("n*", true)]
    public async Task A_name_follows_also_where_it_leaves_out_and_a_glob_does_not(string hosts, bool covers)
    {
        var trigger = TriggerXml.Condition("c", "//*[@name='p']")
            + TriggerXml.Trigger("own", $"<condition>c</condition><action>alarm</action><hosts>{hosts}</hosts>");
        await using var head = await StartAsync(Tagged.Replace("old", hosts) + TriggerXml.Defaults(trigger), Load("old"));

        await RenameAsync(head, "old", "new");
        await head.StoreAsync(Load("new"));

        Assert.Equal((covers, covers), ((await FiringAsync(head)).Length == 1, await TagsAsync(head, "new") == "t"));
    }

    [Fact]
    public async Task The_search_and_the_forms_follow_a_former_name()
    {
        await using var head = await StartAsync(null, Load("r1"));
        await RenameAsync(head, "r1", "n1");

        Assert.Contains("formerly r1", await head.GetTextAsync("/search?q=R1"));
        Assert.Contains("name=\"hosts\" value=\"n1\"", await head.GetTextAsync("/config/alert?host=r1&datasource=p.queue"));
        Assert.Contains("Only n1", await head.GetTextAsync($"{Override}&host=r1"));
        Assert.Contains("Tags of n1", await head.GetTextAsync("/config/tags?host=r1"));
    }

    [Fact]
    public async Task The_forms_change_what_they_wrote_under_the_old_name()
    {
        await using var head = await StartAsync(Tagged, Load("old"));
        await head.SaveAsync(Override, "hosts=old", "change=off");
        await RenameAsync(head, "old", "new");

        Assert.Contains("value=\"t\"", await head.GetTextAsync("/config/tags?host=new"));
        await head.SaveAsync("/config/tags?host=new", "tags=u");
        await head.SaveAsync(Override, "hosts=new", "threshold=80");
        await head.StoreAsync(Load("new"));

        Assert.Equal("u", await TagsAsync(head, "new"));
        Assert.DoesNotContain("<name>t</name>", head.ConfigText());
        Assert.Equal(["new: / is 85% full"], await FiringAsync(head));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_host_that_takes_the_old_name_takes_its_settings_with_a_warning_until_it_goes(bool byReport)
    {
        await using var head = await StartAsync(Tagged, Load("old"), Load("other"));
        await RenameAsync(head, "old", "new");

        await (byReport ? head.StoreAsync(Load("old")) : RenameAsync(head, "other", "old"));

        Assert.Equal(("t", ""), (await TagsAsync(head, "old"), await TagsAsync(head, "new")));
        Assert.Matches("^new: .*Another host is now named old.* <tag> of 't'", Assert.Single(await FiringAsync(head)));
        await head.RestartAsync();
        await head.SignInAsync();
        Assert.Equal("", await TagsAsync(head, "new"));

        (await head.Client.DeleteAsync("/api/v1/hosts/old")).EnsureSuccessStatusCode();
        Assert.Equal("t", await TagsAsync(head, "new"));
    }

    [Fact]
    public async Task Taking_a_name_that_no_setting_has_raises_nothing()
    {
        await using var head = await StartAsync(Tagged, Load("other"));
        await RenameAsync(head, "other", "new");
        await head.StoreAsync(Load("other"));
        Assert.Empty(await FiringAsync(head));
    }

    [Fact]
    public async Task Silences_and_dependencies_follow()
    {
        var config = TriggerXml.Defaults("<dependency><hosts>child, router</hosts><parent>router</parent></dependency>");
        await using var head = await StartAsync(config, Load("router"), Load("child"), Load("quiet"));
        (await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts = "quiet", duration = "1d" }))
            .EnsureSuccessStatusCode();
        foreach (var host in new[] { "router", "child", "quiet" })
        {
            await RenameAsync(head, host, $"{host}2");
        }

        await head.PassAsync(600);
        await head.PassAsync(0);

        Assert.Equal(3, (await FiringAsync(head)).Length);
        Assert.Equal(["RAISED host-silent on router2"], await head.NoticeSubjectsAsync());
        Assert.DoesNotContain("never reported", await head.GetTextAsync("/config") + await head.GetTextAsync("/status"));
    }

    private static string Load(string host) => Report(host, Probe("disk", Disk("/", 85)) + Probe("p", Value("queue", 250)));

    private static async Task<string> RenameAsync(TestHead head, string host, string name)
    {
        using var answer = await head.Client.PatchAsJsonAsync($"/api/v1/hosts/-?host={host}", new { name, merge = true });
        return await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    private static async Task<string> TagsAsync(TestHead head, string host) =>
        string.Join(' ', (await head.GetJsonAsync($"/api/v1/hosts/{host}"))["tags"]!.AsArray());

    private static async Task<string[]> FiringAsync(TestHead head) =>
    [
        .. (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
            .Select(alert => $"{alert!["host"]}: {alert["info"]}").Order(StringComparer.Ordinal),
    ];
}
