using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Web;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Charts.Comparisons;

public class CompareTests
{
    private const string Api = "/api/v1/compare?datasource=p.v";

    // Twenty minutes in which each way of ranking gives another winner.
    private static async Task<TestHead> StartAsync(string? config = null)
    {
        var head = await TestHead.StartAsync(config);
        head.Time.Advance(TimeSpan.FromMinutes(20));
        foreach (var minute in Enumerable.Range(1, 20))
        {
            (string, int)[] values =
                [("steady", 50), ("spike", minute == 5 ? 99 : 1), ("rising", minute * 3), ("bursts", minute is 3 or 4 ? 70 : 10)];
            var at = At(TestHead.Start.AddMinutes(minute));
            await Task.WhenAll(
                values.Select(each =>
                    head.StoreAsync(Report(each.Item1, Probe("p", Value("v", each.Item2)), $"{at} tags='t{each.Item1[0]}'"))));
        }

        await head.StoreAsync(Report("other", Probe("p", Value("w", 1, "arg:graph='Wind speed'"))));
        await head.StoreAsync(Report("unknown", Probe("p", Value("v", "U"))));
        return head;
    }

    private static string Order(JsonNode answer, string figure) =>
        string.Join(", ", answer["hosts"]!.AsArray().Select(host => $"{host!["host"]} {Math.Round((double)host[figure]!, 1)}"));

    private static List<string> Links(string page) =>
    [
        .. Regex.Matches(page.Split("<h1")[1].Split("</main>")[0], "(?:href|src)=\"(/[^\"]*)\"")
            .Select(link => WebUtility.HtmlDecode(link.Groups[1].Value)).Distinct(),
    ];

    [Fact]
    public async Task Hosts_are_ranked_by_each_figure_and_those_left_out_are_counted()
    {
        await using var head = await StartAsync();

        Assert.Equal("steady 50, rising 31.5, bursts 16, spike 5.9", Order(await head.GetJsonAsync(Api), "average"));
        Assert.Equal("rising 60, steady 50, bursts 10, spike 1", Order(await head.GetJsonAsync(Api + "&by=last"), "last"));
        Assert.Equal("spike 99, bursts 70, rising 60, steady 50", Order(await head.GetJsonAsync(Api + "&by=max"), "max"));
        Assert.Equal(
            "spike 1, steady 50, rising 57, bursts 70", Order(await head.GetJsonAsync(Api + "&by=p95&order=bottom"), "p95"));
        Assert.Equal("steady 50, spike 1", Order(await head.GetJsonAsync(Api + "&by=max&from=-10m&hosts=tag:ts"), "max"));

        using var response = await head.Client.GetAsync(Api + "&limit=1&offset=1");
        var answer = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
        Assert.Equal(("rising 60", "4"), (Order(answer, "last"), response.Headers.GetValues("X-Total-Count").Single()));
        Assert.Equal((4, 1, 1), ((int)answer["ranked"]!, (int)answer["withoutSeries"]!, (int)answer["withoutData"]!));
        Assert.Contains(
            "1 host lacks this series. 1 host has no data in this range.", await head.GetTextAsync("/compare?datasource=p.v"));

        head.Time.Advance(TimeSpan.FromHours(1));
        Assert.Contains("data ends", await head.GetTextAsync("/compare?datasource=p.v"));
        Assert.Contains("No host has data", await head.GetTextAsync("/compare?datasource=p.v&from=-30m"));
    }

    [Fact]
    public async Task A_part_of_a_name_lists_the_series_that_have_it()
    {
        await using var head = await StartAsync();

        Assert.Equal(["/compare?datasource=p.v", "/compare?datasource=p.w"], Links(await head.GetTextAsync("/compare")));
        Assert.Equal(
            ["/compare?by=max&datasource=p.w"], Links(await head.GetTextAsync("/compare?datasource=SPEED+wind&by=max&hosts=")));
        Assert.Contains("No host fits", await head.GetTextAsync("/compare?datasource=p.v&hosts=nobody"));
        Assert.Equal(
            """[{"name":"p.v","unit":null,"graph":null,"hosts":2}]""",
            (await head.GetJsonAsync("/api/v1/compare/datasources?hosts=s*"))["datasources"]!.ToJsonString());
    }

    [Fact]
    public async Task A_limited_token_learns_nothing_of_other_hosts()
    {
        await using var head = await StartAsync();
        var client = await head.TokenClientAsync(Role.Viewer, "s*");

        foreach (var path in new[]
        {
            Api,
            "/api/v1/compare.csv?datasource=p.v",
            "/compare?datasource=p.v&hosts=*",
            "/compare",
            "/api/v1/compare/datasources",
        })
        {
            var text = await client.GetStringAsync(path);
            Assert.Matches(@"steady|p\.v", text);
            Assert.DoesNotMatch(@"rising|bursts|p\.w|this series", text);
        }

        Assert.Equal(2, (int)(await client.GetFromJsonAsync<JsonNode>(Api))!["coverage"]!["selected"]!);
    }

    [Fact]
    public async Task Every_form_of_a_ranking_says_when_time_ran_out()
    {
        await using var head = await StartAsync("<limits><survey-time>1s</survey-time></limits>");
        head.Clock.CostOfTimestamp = TimeSpan.FromSeconds(2);

        using var csv = await head.Client.GetAsync("/api/v1/compare.csv?datasource=p.v");

        Assert.Equal("ranking-only-1-of-6-hosts.csv", csv.Content.Headers.ContentDisposition!.FileName);
        Assert.Equal("bursts", (string?)(await head.GetJsonAsync(Api))["coverage"]!["stoppedAfter"]);
        Assert.Contains("5 of 6 hosts: those whose names come after bursts", await head.GetTextAsync("/compare?datasource=p.v"));
    }

    [Fact]
    public async Task Pages_of_an_overlay_draw_the_next_hosts_and_long_names_fit_its_url()
    {
        await using var head = await TestHead.StartAsync();
        await Task.WhenAll(Enumerable.Range(0, 10).Select(n => head.StoreAsync(Report($"h{n}", Probe("p", Value("v", n))))));
        await Task.WhenAll(
            Enumerable.Range(0, 8).Select(n => head.StoreAsync(Report(n + new string('東', 250), Probe("p", Value("w", n))))));

        var second = await head.GetTextAsync("/compare?datasource=p.v&page=2");
        var crowded = await head.GetTextAsync("/compare?datasource=p.w");

        Assert.Contains("Top 9 to 10 of 10 hosts by average", second);
        Assert.Contains(
            Links(second), link => link.StartsWith("/graph.svg?host=h1&host=h0&datasource=p.v&", StringComparison.Ordinal));
        Assert.Contains("Top 2 of 8 hosts", crowded);
        await head.GetTextAsync(Links(crowded).First(link => link.StartsWith("/graph.svg", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Names_stay_text_in_the_page_its_links_the_csv_and_the_xml_for_a_dashboard()
    {
        const string Name = "=<script>\"a/b\"&東京'";
        await using var head = await TestHead.StartAsync();
        await Task.WhenAll(new[] { 1, -2 }.Select(n => head.StoreAsync(Report(Name + n, Probe("p", Value(Name, n))))));
        var query = QueryValues.Encode(("datasource", "p." + Name), ("hosts", Name + "*"), ("by", "max"), ("order", "bottom"));

        var page = await head.GetTextAsync("/compare" + query);
        using var browser = new FormBrowser(head);
        await head.SignInAsync();
        await head.SignInAsync(client: browser.Client);
        var form = await browser.OpenAsync((await browser.OpenAsync("/compare" + query)).Link("Add to dashboard"));
        Assert.Contains($"<hosts>, '{Name}*' is taken letter for letter", form.Text);
        await browser.SendAsync(form, ("name", "Overview"), ("do", "save"));
        var dashboard = await head.GetTextAsync("/dashboards/Overview");

        Assert.DoesNotContain("<script>", page + dashboard);
        await Task.WhenAll(Links(page).Union(Links(dashboard)).Select(head.GetTextAsync));
        Assert.Equal($"{Name}-2 -2, {Name}1 1",
            Order((await head.GetJsonAsync("/api/v1/dashboards/overview"))["panels"]![0]!["ranking"]!, "max"));
        Assert.StartsWith("1,\"'=<script>\"\"a/b\"\"&東京'-2\",,-2,-2,-2,-2,",
            (await head.GetTextAsync("/api/v1/compare.csv" + query)).Split("\r\n")[1]);
    }

    [Theory]
    [InlineData("by=median", "must be one of average, last, max, p95")]
    [InlineData("hosts=tag:", "names or globs")]
    [InlineData("from=soon", "Unix seconds")]
    public async Task A_bad_choice_is_named_at_the_form(string query, string cause)
    {
        await using var head = await TestHead.StartAsync();

        using var response = await head.Client.GetAsync("/compare?datasource=p.v&" + query);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        var page = await response.Content.ReadAsStringAsync();
        Assert.Contains("value=\"p.v\"", page);
        Assert.Matches($"(role=\"alert\"|class=\"refusal\"[^>]*)>[^<]*{cause}", page);
    }
}
