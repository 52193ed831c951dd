using System.Net;
using System.Text;
using Argus.Eye.Contracts.Reports;
using Argus.Head.Platform.Access;

namespace Argus.Head.Tests.Operations.Eyes;

public class HandOutTests
{
    [Fact]
    public async Task An_Eye_gets_the_lines_of_its_name_and_stated_tags_and_those_of_a_reload()
    {
        await using var head = await TestHead.StartAsync($"""
            <web><public-url>http://localhost/mon/</public-url></web>
            <tags><tag><name>given</name><hosts>mail*</hosts></tag></tags>
            <eyes>
              {Rule("db*, tag:postgres", "process postgres", "cpu")}{Rule("DB1, app1, !tag:test", "cpu", "memory")}
              {Rule("tag:given", "disk")}
            </eyes>
            """);
        await head.StoreAsync("""<report host="web1" tags="postgres"/>""");

        Assert.Equal("process postgres\ncpu\nmemory\n", await LinesAsync("host=db1"));
        Assert.Equal("process postgres\ncpu\n", await LinesAsync("host=new&tag=x&tag=Postgres"));
        Assert.Equal("cpu\nmemory\n", await LinesAsync("host=app1"));
        Assert.Equal("disk\n", await LinesAsync("host=mail2"));
        Assert.Equal("", await LinesAsync("host=app1&tag=test"));
        Assert.Equal("", await LinesAsync("host=web1"));
        head.Reload($"<web><public-url>http://localhost/mon/</public-url></web><eyes>{Rule("*", "network")}</eyes>");
        Assert.Equal("network\n", await LinesAsync("host=web1"));

        var limited = await head.TokenClientAsync(Role.Eye, "web*");
        Assert.Equal(HttpStatusCode.Forbidden, (await limited.GetAsync("/mon/store/lines?host=db1")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await limited.GetAsync("/mon/store/lines")).StatusCode);
        Assert.Equal("network\n", await limited.GetStringAsync("/mon/store/lines?host=web2"));

        async Task<string> LinesAsync(string query)
        {
            using var answer = await head.Client.GetAsync($"/mon/store/lines?{query}");
            Assert.Equal(HandOutFormat.MediaType, answer.Content.Headers.ContentType!.MediaType);
            Assert.True(answer.Headers.CacheControl!.NoStore);
            return await answer.Content.ReadAsStringAsync();
        }
    }

    [Fact]
    public async Task The_editor_refuses_each_line_that_no_Eye_would_take_and_accepts_a_file_of_the_Eye()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.TokenClientAsync(Role.Admin);
        (string Line, string Cause)[] wrong =
        [
            ("snmp 192.0.2.3 --community public", "secret"), ("/usr/bin/id", "cannot hand out"), ("cpuu", "cpuu"),
            ("--evry 5m cpu", "--evry"), ("# cpu", "names no probe"), ("cpu&#10;/usr/bin/id", "line break"),
        ];

        var problems = head.Reload($"<eyes>{Rule("*", [.. wrong.Select(each => each.Line)])}</eyes>").Problems;

        Assert.Equal(Enumerable.Range(2, wrong.Length).Cast<int?>(), problems.Select(problem => (int?)problem.Line));
        Assert.All(wrong.Zip(problems), each => Assert.Contains(each.First.Cause, each.Second.Cause));
        Assert.Equal(HttpStatusCode.OK, await CheckAsync(Rule("*", "@sw snmp 192.0.2.3 --community file:/nowhere/community")));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, await CheckAsync(Rule("*")));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, await CheckAsync("<packages>/etc</packages>"));

        async Task<HttpStatusCode> CheckAsync(string section) => (await admin.PostAsync(
            "/api/v1/config/check",
            new StringContent($"<argus-config><eyes>{section}</eyes></argus-config>", Encoding.UTF8, "application/xml")))
            .StatusCode;
    }

    [Fact]
    public async Task No_Eye_is_sent_more_lines_than_it_takes()
    {
        string[] lines = [.. Enumerable.Range(0, HandOutFormat.MaxLines).Select(number => $"@h{number} cpu")];
        await using var head = await TestHead.StartAsync($"<eyes>{Rule("*", lines)}{Rule("big", "memory")}</eyes>");

        using var refused = await head.Client.GetAsync("/store/lines?host=big");

        Assert.Equal(HttpStatusCode.Conflict, refused.StatusCode);
        Assert.Contains("2,001 lines", await refused.Content.ReadAsStringAsync());
        Assert.Equal(HandOutFormat.MaxLines, (await head.GetTextAsync("/store/lines?host=a")).Count('\n'.Equals));
        Assert.Contains("2,001 lines", Assert.Single(head.Reload($"<eyes>{Rule("*", [.. lines, "cpu"])}</eyes>").Problems).Cause);
    }

    [Fact]
    public async Task A_real_Eye_runs_its_lines_and_the_list_shows_the_one_that_it_refuses()
    {
        await using var head = await TestHead.StartAsync();
        head.Time.SetUtcNow(DateTimeOffset.UtcNow);
        string[] lines = [$"tcp 127.0.0.1:{head.Client.BaseAddress!.Port}", "snmp 127.0.0.1 --community file:/nowhere/secret"];
        head.Reload($"<eyes>{Rule("tag:shop", lines)}</eyes>");

        var run = await ChildProcess.RunAsync(
            Checkout.Eye, "-u", head.Client.BaseAddress.ToString(), "--name", "web1", "--tag", "shop",
            "-c", head.Folder.Write("own.probes", "memory"), "--lines-from-head", "--allow-address", "127.0.0.1");

        var eye = Assert.Single((await head.GetJsonAsync("/api/v1/eyes")).AsArray())!;
        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal("web1 warning false true 0", EyeListTests.Fields(eye, "name status outdated takesLines spooled"));
        Assert.Equal(["memory", "tcp", "eye"], eye["probes"]!.AsArray().GetValues<string>());
        Assert.Equal(lines, eye["lines"]!.AsArray().GetValues<string>());
        Assert.Matches("^lines from the Head: .*line 2 .*--allow-path", (string?)Assert.Single(eye["problems"]!.AsArray()));
        Assert.Contains("2 lines from the Head", await head.GetTextAsync("/eyes"));
    }

    private static string Rule(string hosts, params string[] lines) =>
        $"<hand-out><hosts>{hosts}</hosts>{string.Concat(lines.Select(line => $"\n<line>{line}</line>"))}</hand-out>";
}
