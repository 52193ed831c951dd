using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Alerting.Previews;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Web;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Previews;

public class TriggerPreviewTests
{
    private const string Api = "/api/v1/triggers/try";
    private const string Full = "//filesystem[used-percent > 80]";

    private static async Task<TestHead> StartAsync(string? config = null)
    {
        var head = await TestHead.StartAsync(config);
        await head.StoreAsync(Report("web1", Probe("disk", Disk("/", 85) + Disk("/var", 88) + Disk("/tmp", 3)), "tags='live'"));
        await head.StoreAsync(Report("web2", Probe("disk", Disk("/", 10)), "tags='live'"));
        await head.StoreAsync(Report("web2", Probe("snmp", Disk("/nas", 81)), "via='poller'"));
        await head.StoreAsync(Report("db1", Probe("disk", Disk("/", 82))));
        return head;
    }

    private static string Query(string expression, params (string, string?)[] more) =>
        QueryValues.Encode([("expression", expression), .. more]);

    private static string Found(JsonNode answer) => string.Join("; ", answer["reports"]!.AsArray()
        .SelectMany(report => report!["matches"]!.AsArray().Select(match => $"{report["host"]} {match!["info"]}")));

    [Theory]
    [InlineData("hosts", null, "db1 / 82; web1 / 85; web1 /var 88; web2 /nas 81")]
    [InlineData("hosts", "tag:live, !web1", "web2 /nas 81")]
    [InlineData("after", "WEB1", "web2 /nas 81")]
    [InlineData("offset", "1", "web1 / 85; web1 /var 88; web2 /nas 81")]
    [InlineData("limit", "1", "db1 / 82")]
    [InlineData("key", "'one'", "db1 / 82; web1 / 85; /var 88; web2 /nas 81")]
    public async Task It_lists_what_each_alert_would_say_and_raises_none(string parameter, string? value, string expected)
    {
        await using var head = await StartAsync();

        Assert.Equal(expected,
            Found(await head.GetJsonAsync(Api + Query(Full, ("description", "{@mount} {used-percent}"), (parameter, value)))));
        Assert.Empty((await head.GetJsonAsync("/api/v1/alerts")).AsArray());
    }

    [Theory]
    [InlineData("//filesystem[", null, "The XPath '//filesystem[' in <expression> cannot be used")]
    [InlineData("//a[. > $threshold", null, "'//a[. > $threshold' in <expression> cannot be used: the [ after '//a' is never")]
    [InlineData("//a", "{round(b}", "'round(b' in <description> cannot be used: the ( after 'round' is never closed; add )")]
    [InlineData("//a[not(b, c) or . > $threshold]", null, "cannot be used: Function 'not' in it has")]
    [InlineData("//ups:unit", null, "Namespace prefix 'ups' is not defined. Declare it in <namespaces>")]
    [InlineData("//a[contains(ups:unit, 'x')]", null, "Declare it in <namespaces>")]
    [InlineData("//a[. > $limit]", null, "it uses a variable")]
    [InlineData("//a[linear-contains(., 'x')]", null, "a function that XPath 1.0 does not have")]
    [InlineData("//a[matches(., 'x')]", null, "a function that XPath 1.0 does not have")]
    [InlineData("//a[. > $threshold]", null, "need each other")]
    [InlineData("//a", "{@mount", "never closed")]
    [InlineData("//a", "\u0001", "control character")]
    public async Task An_error_names_its_cause_and_the_page_keeps_what_was_typed(
        string expression, string? description, string cause)
    {
        await using var head = await TestHead.StartAsync();

        using var api = await head.Client.GetAsync(Api + Query(expression, ("description", description)));
        using var page = await head.Client.GetAsync("/triggers" + Query(expression, ("description", description)));

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.BadRequest), (api.StatusCode, page.StatusCode));
        Assert.Contains(cause, (string?)(await api.Content.ReadFromJsonAsync<JsonNode>())!["detail"]);
        var html = WebUtility.HtmlDecode(await page.Content.ReadAsStringAsync());
        Assert.All([cause, $"{expression}</textarea>"], part => Assert.Contains(part, html));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("<triggers><condition><name>my-trigger</name><class>MissingReportCondition</class></condition>"
        + "<trigger><name>quiet</name><condition>my-trigger</condition></trigger>", "</triggers>")]
    [InlineData("<triggers><defaults>true</defaults>", "</triggers>")]
    public async Task The_xml_on_the_page_loads_and_raises_what_was_shown(string before, string after)
    {
        const string Namespaces = "<namespaces><namespace><prefix>ups</prefix><uri>urn:ups</uri></namespace></namespaces>";
        await using var head = await TestHead.StartAsync(Namespaces + before + after);
        var report = Report("<b>東京&", Probe("p", "<unit xmlns='urn:ups' name='a&amp;]]&gt;'><charge>20</charge></unit>"));
        await head.StoreAsync(report);
        var triggers = head.Get<RunningConfig>().Get<TriggerSettings>().Triggers.Count;
        var query = Query("//ups:unit[ups:charge < $threshold\r\n and @name != \"</x>\"]", ("threshold", "30"),
            ("description", "<i>{@name}</i> {{低}}"), ("hosts", "<b>*"));

        var page = await head.GetTextAsync("/triggers" + query);
        var xml = WebUtility.HtmlDecode(Regex.Match(page, "<pre[^>]*><code>([^<]*)</code>").Groups[1].Value);
        Assert.Empty(head.Reload(Namespaces + before + xml + after).Problems);
        await head.StoreAsync(report);

        var alert = (await head.GetJsonAsync("/api/v1/alerts")).AsArray().Single()!;
        Assert.Equal("<i>a&]]></i> {低}", (string?)alert["info"]);
        Assert.Equal($"<b>東京& {alert["info"]}", Found(await head.GetJsonAsync(Api + query)));
        Assert.DoesNotMatch("<[bi]>", page);
        Assert.Equal(triggers + 1, head.Get<RunningConfig>().Get<TriggerSettings>().Triggers.Count);
    }

    [Fact]
    public async Task When_time_runs_out_it_says_how_far_it_came()
    {
        await using var head = await StartAsync("<limits><survey-time>1s</survey-time></limits>");
        head.Clock.CostOfTimestamp = TimeSpan.FromSeconds(2);

        Assert.Equal("""{"selected":3,"visited":1,"stoppedAfter":"db1"}""",
            (await head.GetJsonAsync(Api + Query(Full)))["coverage"]!.ToJsonString());
        Assert.Matches("(?s)Tried 1 of 3 hosts.*after=db1\">Try the rest", await head.GetTextAsync("/triggers" + Query(Full)));
    }

    [Fact]
    public async Task A_slow_expression_is_stopped_as_a_condition_is()
    {
        await using var head = await TestHead.StartAsync("<limits><xpath-time>1s</xpath-time></limits>");
        await head.StoreAsync(Report("big", Probe("p", string.Concat(Enumerable.Repeat("<a/>", 3000)))));

        var answer = await head.GetJsonAsync(Api + Query("//a[count(//a[count(//a[count(//a) = 0]) = 1]) = 1]"));

        Assert.Equal((1, "it was stopped (limit xpath-time: 1 s)"),
            ((int)answer["hostsFailed"]!, (string?)answer["reports"]![0]!["error"]));
    }

    [Fact]
    public async Task A_limited_token_tries_only_its_hosts()
    {
        await using var head = await StartAsync();
        var client = await head.TokenClientAsync(Role.Viewer, "db*");

        var answer = (await client.GetFromJsonAsync<JsonNode>(Api + Query(Full, ("hosts", "*"), ("description", "full"))))!;

        Assert.Equal(("db1 full", 1), (Found(answer), (int)answer["coverage"]!["selected"]!));
    }

    [Fact]
    public async Task Every_example_matches_what_it_describes()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(
            Report(
                "h",
                Probe("disk",
                    "<filesystem mount='/'><used-percent>81</used-percent><available-bytes>9</available-bytes></filesystem>")
            + Probe("cpu", "<cores>2</cores><load><five-minutes>3</five-minutes></load>")
            + Probe("other", "<swap><used-percent>30</used-percent></swap><interface name='a' admin='up' oper='down'/>")));

        foreach (var example in PreviewExample.All)
        {
            Assert.Equal(
                1,
                (int)(await head
                    .GetJsonAsync(Api + Query(example.Expression, ("description", example.Description))))["matchCount"]!);
        }
    }
}
