using System.Net;
using System.Net.Http.Json;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Flows.Exploring;
using Argus.Head.Tests.Flows.Intake;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Administration;

public class FormerNameTests
{
    private const string Dashboard = """
        <dashboards><dashboard><name>d</name>
          <graph><host>old</host><datasource>p.v</datasource></graph>
          <graph><host>old</host><name>p.v</name></graph>
          <compare><datasource>p.v</datasource><hosts>old</hosts></compare>
        </dashboard></dashboards>
        """;

    [Theory]
    [InlineData("mid", "<b>a/b")]
    [InlineData("mid", "old", "new")]
    [InlineData("OLD", "taken")]
    public async Task Links_panels_and_flows_follow_a_host_over_renames_and_a_restart(params string[] names)
    {
        await using var head = await TestHead.StartAsync(Dashboard);
        await ReportAsync(head, "old", 7);
        await ReportAsync(head, "taken", 7);
        await PostFlowAsync(head, "old", 100);
        foreach (var (from, to) in names.Prepend("old").Zip(names))
        {
            await RenameAsync(head, $"-?host={from}", to);
            await PostFlowAsync(head, to, 100);
        }

        await head.RestartAsync();

        var name = names[^1];
        Assert.Equal(name, (string?)(await head.GetJsonAsync("/api/v1/hosts/old"))["name"]);
        Assert.Equal(name, (string?)(await head.GetJsonAsync("/graph.json?host=Old&datasource=p.v"))["series"]![0]!["host"]);
        foreach (var link in new[] { "/host/old", "/graph.png?host=old&graph=p.v", "/events?host=old", "/host/old/report.xml" })
        {
            await head.GetTextAsync(link);
        }

        Assert.Contains($"host=\"{name}\"", await head.GetTextAsync("/api/v1/metrics?host=old"));
        Assert.Equal(3, (await head.GetTextAsync("/dashboards/d")).Split("<figure").Length - 1);
        var flows = $"{name} {100 * (names.Length + 1)}";
        Assert.Equal(flows, await head.RowsAsync("top?by=collector", "key", "bytes"));
        Assert.Equal(flows, await head.RowsAsync("top?by=collector&filter=collector old", "key", "bytes"));
        Assert.Equal(flows, await head.RowsAsync($"top?by=collector&filter=collector \"{name}\"", "key", "bytes"));
        Assert.Equal([name], (await head.RowsAsync("records", "collector")).Split(", ").Distinct());
    }

    [Fact]
    public async Task A_new_host_under_the_old_name_gets_its_own_until_it_is_merged()
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, "old", 7);
        await PostFlowAsync(head, "old", 100);
        await RenameAsync(head, "old", "new");

        await PostFlowAsync(head, "old", 5);
        await ReportAsync(head, "old", 8);

        Assert.Equal("old", (string?)(await head.GetJsonAsync("/api/v1/hosts/old"))["name"]);
        Assert.Equal("new 100, old 5", await head.RowsAsync("top?by=collector", "key", "bytes"));
        Assert.Equal("old 5", await head.RowsAsync("top?by=collector&filter=collector old", "key", "bytes"));
        Assert.Equal("old 5", await head.RowsAsync("top?by=collector&filter=not collector new", "key", "bytes"));

        await RenameAsync(head, "old", "new");
        Assert.Equal("new 105", await head.RowsAsync("top?by=collector&filter=collector new", "key", "bytes"));
    }

    [Fact]
    public async Task An_old_name_changes_nothing_and_opens_nothing_to_a_limited_token()
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, "web1", 7);
        await ReportAsync(head, "web2", 7);
        await RenameAsync(head, "web1", "secret");

        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.DeleteAsync("/api/v1/hosts/web1")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync("/host/web1/remove")).StatusCode);

        var before = await head.TokenClientAsync(Role.Viewer, "web*");
        var after = await head.TokenClientAsync(Role.Viewer, "secret");
        foreach (var path in new[]
        {
            "/host/web1", "/api/v1/hosts/web1", "/api/v1/alerts?host=web1", "/api/v1/series?host=web1&datasource=p.v",
            "/graph.json?host=web2&host=web1&datasource=p.v",
        })
        {
            using var answer = await before.GetAsync(path);
            Assert.Equal((path, HttpStatusCode.NotFound), (path, answer.StatusCode));
            Assert.DoesNotContain("secret", await answer.Content.ReadAsStringAsync());
        }

        Assert.DoesNotContain("secret", await before.GetStringAsync("/api/v1/metrics?host=web1"));
        Assert.DoesNotContain("secret", await before.GetStringAsync("/api/v1/compare?hosts=web1&datasource=p.v"));
        Assert.Contains("secret", await after.GetStringAsync("/api/v1/hosts/web1"));
        Assert.Equal(HttpStatusCode.Forbidden, (await after.GetAsync("/api/v1/hosts/web2")).StatusCode);
    }

    [Fact]
    public async Task What_does_not_follow_a_host_is_listed()
    {
        await using var head = await TestHead.StartAsync($"""
            {Dashboard}
            <triggers>
              <defaults>true</defaults>
              <override><trigger>disk-full</trigger><hosts>o*</hosts><enabled>false</enabled></override>
              <dependency><hosts>*</hosts><parent>old</parent></dependency>
            </triggers>
            """);
        await ReportAsync(head, "old", 7);
        (await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts = "ol*", duration = "1h" })).EnsureSuccessStatusCode();
        await head.TokenClientAsync(Role.Eye, "old");
        await head.SignInAsync();

        var page = WebUtility.HtmlDecode(await head.GetTextAsync("/host/old/rename"));
        using var answer = await head.Client.PatchAsJsonAsync("/api/v1/hosts/old", new { name = "other" });

        string[] lost = ["The silence of all alerts on ol*", "The token token1"];
        Assert.All(
            [.. lost, "The hosts 'o*' in the configuration's <override> of 'disk-full'"], use => Assert.Contains(use, page));
        Assert.All(["<compare>", "<graph>", "<dependency>"], follows => Assert.DoesNotContain(follows, page));
        var affected = (await answer.Content.ReadFromJsonAsync<System.Text.Json.Nodes.JsonNode>())!["affected"]!.AsArray();
        Assert.Equal(lost, affected.Zip(lost, (use, start) => ((string)use!)[..start.Length]));
        Assert.Equal(2, affected.Count);
    }

    [Fact]
    public async Task Links_and_panels_follow_a_series_until_its_name_is_used_again()
    {
        await using var head = await TestHead.StartAsync(Dashboard);
        await ReportAsync(head, "old", 7);
        await RenameAsync(head, "old/datasources?datasource=p.v", "p.mid");
        await RenameAsync(head, "old/datasources?datasource=p.mid", "p.new");
        await head.RestartAsync();

        Assert.Equal("p.new", await DrawnAsync("datasource=p.v"));
        Assert.Equal("p.new", await DrawnAsync("graph=p.v"));
        Assert.Contains(",7]", await head.GetTextAsync("/api/v1/series?host=old&datasource=p.v"));
        Assert.Equal(3, (await head.GetTextAsync("/dashboards/d")).Split("<figure").Length - 1);

        await ReportAsync(head, "old", 8);
        Assert.Equal("p.v", await DrawnAsync("datasource=p.v"));

        async Task<string?> DrawnAsync(string query) =>
            (string?)(await head.GetJsonAsync($"/graph.json?host=old&{query}"))["series"]![0]!["datasource"];
    }

    [Theory]
    [InlineData("/host/h/rename?datasource=p.absent")]
    [InlineData("/host/h/rename?datasource=p.v")]
    [InlineData("/host/h/datasource/remove?datasource=p.absent")]
    [InlineData("/host/h/datasource/remove?datasource=p.v")]
    [InlineData("/host/absent/rename")]
    [InlineData("/host/absent/remove")]
    [InlineData("/host/absent/datasource/remove?datasource=p.w")]
    public async Task A_page_that_would_change_what_does_not_exist_is_not_found(string path)
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, "h", 7);
        await RenameAsync(head, "h/datasources?datasource=p.v", "p.w");

        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync(path)).StatusCode);
        foreach (var name in new[] { "p.x", "" })
        {
            using var posted = await head.Client.SubmitAsync("/host/h/rename", path, ("name", name));
            Assert.Equal(HttpStatusCode.NotFound, posted.StatusCode);
        }
    }

    [Fact]
    public async Task Changing_what_does_not_exist_is_not_found_whatever_else_is_wrong()
    {
        await using var head = await TestHead.StartAsync();
        await ReportAsync(head, "h", 7);
        await head.SignInAsync();

        foreach (var path in new[] { "hosts/absent", "hosts/h/datasources?datasource=p.absent" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await head.Client.PatchAsJsonAsync($"/api/v1/{path}", "bad")).StatusCode);
        }

        foreach (var path in new[]
        {
            "hosts/absent", "hosts/h/datasources?datasource=p.absent", "hosts/h/sources?id=9", "sources?via=absent",
            "silences/9", "tokens/absent", "users/absent",
        })
        {
            Assert.Equal((path, HttpStatusCode.NotFound), (path, (await head.Client.DeleteAsync($"/api/v1/{path}")).StatusCode));
        }

        foreach (var (page, handler, field) in new[]
        {
            ("/admin/tokens", "revoke", "token"), ("/admin/users", "remove", "user"), ("/admin/users", "password", "user"),
        })
        {
            using var posted = await head.Client.SubmitAsync(
                page, $"{page}?handler={handler}", (field, "absent"), ("password", TestHead.Password));
            Assert.Equal((handler, HttpStatusCode.NotFound), (handler, posted.StatusCode));
        }
    }

    private static async Task ReportAsync(TestHead head, string host, int value)
    {
        for (var i = 0; i < 3; i++)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            await head.StoreAsync(Report(host, Probe("p", Value("v", value))));
        }
    }

    private static async Task PostFlowAsync(TestHead head, string collector, ulong bytes) => Assert.Equal(
        "200",
        await head.Client.PostBatchAsync(
            Batches.Of(header => header with { Collector = collector }, Batches.Flow() with { Bytes = bytes })));

    private static async Task RenameAsync(TestHead head, string path, string name) =>
        (await head.Client.PatchAsJsonAsync($"/api/v1/hosts/{path}", new { name, merge = true })).EnsureSuccessStatusCode();
}
