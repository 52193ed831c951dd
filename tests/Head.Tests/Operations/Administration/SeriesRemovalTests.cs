using System.Net;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Alerting.History;
using Argus.Head.Tests.Fleet.Series;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Fleet.Series.SeriesDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Administration;

public class SeriesRemovalTests
{
    private const string Route = "/api/v1/datasources?";

    [Theory]
    [InlineData("host=WEB1&pattern=p.job[*]", "web1 p.job[a], web1 p.job[b]", "2 series on 1 host: web1")]
    [InlineData("hosts=web*&pattern=*[b]", "web1 p.job[b], web2 p.job[b]", "2 series on 2 hosts: web*")]
    [InlineData("hosts=*,!web?&pattern=*&state=stopped", "db p.job[a]", "1 series on 1 host, stopped ones only: *, !web?")]
    [InlineData("hosts=*&pattern=job", "", null)]
    public async Task Just_what_was_listed_goes_for_good_and_is_audited(string query, string expected, string? detail)
    {
        await using var head = await StartAsync();
        var before = await ListAsync(head, "hosts=*&pattern=*");
        var listed = await ListAsync(head, query);

        var answer = await RemoveAsync(head, query);
        await head.RestartAsync();

        Assert.Equal(expected, string.Join(", ", listed));
        Assert.Contains($"\"series\":{listed.Count},", answer);
        Assert.Equal(before.Except(listed), await ListAsync(head, "hosts=*&pattern=*"));
        Assert.Equal(detail, head.Get<AuditLog>().Latest(0, 9).SingleOrDefault()?.Detail);
    }

    [Theory]
    [InlineData("pattern=*", HttpStatusCode.BadRequest)]
    [InlineData("pattern=*&hosts=%20", HttpStatusCode.BadRequest)]
    [InlineData("hosts=*", HttpStatusCode.BadRequest)]
    [InlineData("pattern=*&host=db&hosts=web*", HttpStatusCode.BadRequest)]
    [InlineData("pattern=*&hosts=*&state=old", HttpStatusCode.BadRequest)]
    [InlineData("pattern=*&host=nobody", HttpStatusCode.NotFound)]
    public async Task An_unclear_request_removes_nothing(string query, HttpStatusCode expected)
    {
        await using var head = await StartAsync();

        Assert.Equal(expected, (await head.Client.DeleteAsync(Route + query)).StatusCode);
        Assert.Equal(9, (await ListAsync(head, "hosts=*&pattern=*")).Count);
    }

    [Fact]
    public async Task Many_series_go_in_several_commits_and_are_listed_page_by_page()
    {
        const int Many = 2 * SeriesRemoval.SeriesPerCommit + 1;
        await using var head = await TestHead.StartAsync();
        await head.FeedAsync([
            ReportAt(60, string.Concat(Enumerable.Range(0, Many).Select(n => Value($"job{n}", 1))) + Value("v", 5)),
            .. Enumerable.Range(1, 60).Select(n => Report($"web{n}", Probe("p", Value("job", 1))))]);

        Assert.Equal(
            ["web49 p.job", "web50 p.job", "web51 p.job"],
            await ListAsync(head, $"hosts=*&pattern=p.job*&offset={Many + 48}&limit=3"));
        Assert.Equal($$"""{"series":{{Many + 60}},"hosts":61}""", await RemoveAsync(head, "hosts=*&pattern=p.job*"));
        Assert.Equal(["h p.v"], await ListAsync(head, "hosts=*&pattern=*"));
        Assert.Equal([5], head.Rows(0, 60).Average);
        Assert.Equal("2,061 series on 61 hosts: *", Assert.Single(head.Get<AuditLog>().Latest(0, 9)).Detail);
    }

    [Fact]
    public async Task An_alert_on_a_removed_series_ends_as_after_a_single_removal()
    {
        await using var head = await TestHead.StartAsync(
            Past.Section("Window", "<series>p.*</series><function>min</function><window>5m</window><above>90</above>"));
        await head.LiveAsync(10, _ => Value("single", 99) + Value("job", 99) + Value("v", 99));
        Assert.Equal(3, (await head.EvaluatedAsync()).Length);

        (await head.Client.DeleteAsync("/api/v1/hosts/h/datasources?datasource=p.single")).EnsureSuccessStatusCode();
        await RemoveAsync(head, "host=h&pattern=p.j*");
        await head.LiveAsync(2, _ => Value("v", 99));

        Assert.Contains("p.v", Assert.Single(await head.EvaluatedAsync()));
    }

    [Fact]
    public async Task The_form_shows_what_would_go_before_it_removes_it()
    {
        await using var head = await StartAsync();
        using var browser = new FormBrowser(head);
        var single = await browser.OpenAsync("/host/web1/datasource/remove?datasource=p.v");
        var form = await browser.OpenAsync(single.Link("remove several by a pattern"));
        Assert.Equal("web1", form.ValueOf("hosts"));
        Assert.Equal("hosts", (await browser.SendAsync(form, ("hosts", ""))).Marked);

        var preview = await browser.SendAsync(form, ("pattern", "p.job*"), ("hosts", "web*"));
        Assert.Equal(4, preview.Html.QuerySelectorAll("tbody tr").Length);
        Assert.Contains("Remove 4 series on 2 hosts", preview.Text);
        Assert.Equal(9, (await ListAsync(head, "hosts=*&pattern=*")).Count);

        var done = await browser.SendAsync(preview, preview.Html.Forms["remove"]!);
        Assert.Contains("Removed 4 series on 2 hosts.", done.Text);
        Assert.Equal(["web1 p.v", "web2 p.v"], await ListAsync(head, "hosts=web*&pattern=*"));
        Assert.DoesNotContain("datasource=p.job", await head.GetTextAsync("/host/web1"));
    }

    // On each host, job[a] has stopped.
    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync();
        foreach (var host in new[] { "web2", "db", "web1" })
        {
            var lasting = Value("job[b]", 2) + Value("v", 3);
            await head.StoreAsync(Report(host, Probe("p", Value("job[a]", 1) + lasting), At(TestHead.Start.AddDays(-2))));
            await head.StoreAsync(Report(host, Probe("p", lasting)));
        }

        return head;
    }

    private static async Task<List<string>> ListAsync(TestHead head, string query) =>
        [.. (await head.GetJsonAsync(Route + query)).AsArray().Select(each => $"{each!["host"]} {each["name"]}")];

    private static async Task<string> RemoveAsync(TestHead head, string query)
    {
        using var answer = await head.Client.DeleteAsync(Route + query);
        return await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }
}
