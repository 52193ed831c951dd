using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Argus.Head.Platform.Access;
using Argus.Head.Site.Auth;
using Argus.Head.Tests.Alerting.History;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Api;

/// <summary>The routes that do what a page or a form does.</summary>
public class PageParityTests
{
    private const string FullDisk =
        """<probe name="disk"><filesystem mount="/"><used-percent datasource="used">99</used-percent></filesystem></probe>""";

    [Fact]
    public async Task A_host_has_a_latest_report_from_each_Eye()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync("""<report host="a/b" via="far" heartbeat="10"><probe name="ping" error="no route"/></report>""");
        head.Time.Advance(TimeSpan.FromSeconds(30));
        await head.StoreAsync($"""<report host="a/b">{FullDisk}</report>""");

        var reports = (await head.GetJsonAsync("/api/v1/hosts/-/reports?host=a/b")).AsArray();

        Assert.Equal(
            [" 2026-01-05T00:00:30Z false ", "far 2026-01-05T00:00:00Z true no route"],
            reports.Select(each => $"{each!["report"]!["via"]} {each["report"]!["time"]} {each["silent"]} "
                + $"{each["report"]!["probes"]![0]!["error"]}"));
        Assert.Equal(99, (double)reports[0]!["report"]!["samples"]![0]!["value"]!);
        Assert.Contains(FullDisk, (string?)reports[0]!["xml"]);
    }

    [Fact]
    public async Task The_test_bench_gives_what_would_fire_or_why_it_refuses()
    {
        await using var head = await TestHead.StartAsync();
        await SendAsync(head.Client, "GET /api/v1/test", null, HttpStatusCode.NotFound);

        (await head.Client.PostAsync("/test", new StringContent($"<report host='h'>{FullDisk}</report>"))).Dispose();
        Assert.Contains("99", (string?)(await head.GetJsonAsync("/api/v1/test"))["wouldFire"]![0]!["info"]);

        (await head.Client.PostAsync("/test", new StringContent("<report"))).Dispose();
        var refused = await head.GetJsonAsync("/api/v1/test");
        Assert.Contains("line 1", (string?)refused["refusal"]);
        Assert.Equal("<report", (string?)refused["xml"]);
    }

    [Fact]
    public async Task A_viewer_reads_what_is_in_force_and_why_the_file_is_not_but_no_secret()
    {
        await using var head = await TestHead.StartAsync("""
            <triggers><action><name>chat</name><class>WebhookAction</class>
              <parameters><url>http://127.0.0.1:9/hunter2</url></parameters></action></triggers>
            """);
        head.Reload("<rrd><step>often</step></rrd>");

        var running = await SendAsync(await head.TokenClientAsync(Role.Viewer), "GET /api/v1/config/running", null);

        Assert.Contains("chat", (string?)running!["xml"]);
        Assert.DoesNotContain("hunter2", running.ToJsonString());
        Assert.Contains("often", (string?)running["rejection"]![0]!["cause"]);
    }

    [Fact]
    public async Task A_draft_is_replayed_and_not_saved()
    {
        await using var head = await TestHead.StartAsync("<triggers/>");
        await head.LiveAsync(40, i => Value("v", i is >= 10 and < 25 ? 99 : 1));
        var admin = await head.SignInAsync();
        var draft =
            $"<argus-config>{Past.Section("Window", "<series>p.v</series><function>min</function><window>5m</window>"
                + "<above>90</above>")}</argus-config>";

        var alert = Assert.Single((await SendAsync(admin, "POST /api/v1/config/replay?from=-1h", draft))!["alerts"]!.AsArray())!;

        Assert.Equal("2026-01-05T00:15:00Z to 2026-01-05T00:26:00Z", $"{alert["raised"]} to {alert["cleared"]}");
        Assert.Empty((await head.GetJsonAsync("/api/v1/triggers")).AsArray());
        Assert.Contains("no host is named 'x'", await DetailAsync(admin, "POST /api/v1/config/replay?host=x", draft));
        await SendAsync(admin, "POST /api/v1/config/replay", "<argus", HttpStatusCode.UnprocessableEntity);
    }

    [Fact]
    public async Task A_new_token_comes_with_its_command_or_its_feeds()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.TokenClientAsync(Role.Admin);

        var eye = await SendAsync(admin, "POST /api/v1/tokens", """{"name": "e", "role": "eye"}""", HttpStatusCode.Created);
        var feed = await SendAsync(admin, "POST /api/v1/tokens", """{"name": "f", "role": "feed"}""", HttpStatusCode.Created);

        Assert.Equal(EyeSetupCommand.For(admin.BaseAddress!, (string)eye!["token"]!), (string?)eye["setupCommand"]);
        Assert.Contains("Argus: alerts", await head.NewClient().GetStringAsync((string?)feed!["feeds"]!["alerts"]));
    }

    [Fact]
    public async Task A_user_changes_their_own_password_only_with_the_current_one()
    {
        const string Route = "PUT /api/v1/account/password";
        const string Change = $$"""{"current": "{{TestHead.Password}}", "password": "a new password"}""";
        await using var head = await TestHead.StartAsync();
        var viewer = await head.SignInAsync(Role.Viewer);

        await SendAsync(viewer, Route, """{"current": "a guess", "password": "a new password"}""", HttpStatusCode.Unauthorized);
        Assert.Equal(
            "Only a signed-in user has a password.", await DetailAsync(await head.TokenClientAsync(Role.Viewer), Route, Change));
        await SendAsync(viewer, Route, Change, HttpStatusCode.NoContent);

        Assert.NotNull(head.Get<UserStore>().Verify("viewer", "a new password"));
        Assert.Equal(
            """{"kind":"user","name":"viewer","role":"viewer","hosts":null}""", await head.GetTextAsync("/api/v1/account"));
    }

    [Fact]
    public async Task A_bad_body_is_refused_with_its_cause()
    {
        await using var head = await TestHead.StartAsync();

        Assert.Contains("$.host on line 1", await DetailAsync(head.Client, "POST /api/v1/silences", """{"host": "web1"}"""));
        Assert.Contains("needs a body", await DetailAsync(head.Client, "POST /api/v1/silences", null));
        using var untyped = await head.Client.PostAsync("/api/v1/silences", new StringContent("{}"));
        Assert.Contains("Content-Type: application/json", await untyped.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("alerts", 12)]
    [InlineData("traffic", 9)]
    [InlineData("availability", 3)]
    public async Task Pages_of_any_size_add_up_to_the_whole_list(string list, int total)
    {
        await using var head = await TestHead.StartAsync($"""
            <triggers>
              {Past.Condition("each", "Quota", "<series>p.*</series><limit>1T</limit>")}
              {Past.Condition("both", "Quota", "<series>p.*</series><limit>1T</limit><combine>true</combine>")}
              {Past.Condition("high", "XPath", "<expression>//arg:probe/*[. > 90]</expression>")}
              <trigger><name>t</name><condition>each</condition><condition>both</condition><condition>high</condition></trigger>
            </triggers>
            """);
        foreach (var host in new[] { "b", "c", "a" })
        {
            foreach (var value in new[] { 99, 1, 99 })
            {
                await head.LiveAsync(1, _ => $"<in datasource='in'>{value}</in><out datasource='out'>{value}</out>", host: host);
            }
        }

        var whole = (await head.GetJsonAsync($"/api/v1/{list}")).AsArray().Select(item => item!.ToJsonString()).ToList();
        Assert.Equal(total, whole.Count);
        foreach (var size in new[] { 1, 2, 5 })
        {
            List<string> pieces = [];
            for (var offset = 0; offset <= total; offset += size)
            {
                using var response = await head.Client.GetAsync($"/api/v1/{list}?limit={size}&offset={offset}");
                Assert.Equal($"{total}", response.Headers.GetValues("X-Total-Count").Single());
                pieces.AddRange((await response.Content.ReadFromJsonAsync<JsonArray>())!.Select(item => item!.ToJsonString()));
            }

            Assert.Equal(whole, pieces);
        }
    }

    private static async Task<string?> DetailAsync(HttpClient client, string route, string? body) =>
        (string?)(await SendAsync(client, route, body, HttpStatusCode.BadRequest))!["detail"];

    private static async Task<JsonNode?> SendAsync(
        HttpClient client, string route, string? body, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var request = new HttpRequestMessage(new(route.Split(' ')[0]), route.Split(' ')[1]);
        request.Content = body is null
            ? null
            : new StringContent(body, Encoding.UTF8, body.StartsWith('<') ? "application/xml" : "application/json");
        using var response = await client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{route}: {response.StatusCode}: {text}");
        return text is "" ? null : JsonNode.Parse(text);
    }
}
