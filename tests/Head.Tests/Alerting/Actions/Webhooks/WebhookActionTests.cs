using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Tests.Alerting.Alerts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Actions.Webhooks;

public sealed class WebhookActionTests
{
    private readonly ConcurrentQueue<string> _bodies = [];
    private string? _lastRequest;

    [Fact]
    public async Task A_notice_is_one_json_object_and_a_failure_is_tried_again_soon()
    {
        await using var hook = await ListenAsync((_, _) => Task.FromResult(_bodies.Count == 1 ? 503 : 204));
        await using var head = await StartAsync(hook);
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        Assert.Equal("127.0.0.1 answered 503 Service Unavailable", await head.FailureAsync());
        Assert.Contains(head.Log, line => line.Contains("tried again in 2 s", StringComparison.Ordinal));
        Assert.DoesNotContain(head.Log, line => line.Contains("secret-path", StringComparison.Ordinal));
        await head.DrainAsync();

        const string Expected = """
            {"id":1,"state":"firing","kind":"raised","severity":"critical","host":"web1","via":null,"trigger":"disk-full",
            "description":"A disk is nearly full","key":"disk/filesystem[mount=/var]","info":"/var is 95% full",
            "since":"2026-01-05T00:00:00Z","time":"2026-01-05T00:00:00Z","link":null}
            """;
        Assert.Equal(Enumerable.Repeat(Expected.ReplaceLineEndings(""), 2), _bodies);
    }

    [Fact]
    public async Task A_receiver_that_hangs_delays_neither_reports_nor_other_actions()
    {
        await using var hook = await ListenAsync(HangAsync);
        await using var head = await StartAsync(hook, "<timeout>1h</timeout>");
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        await head.StoreAsync(Disks("web1", ("/var", 5)));
        await Eventually.True(
            () => head.Get<Outbox>().Backlog() is [{ Action: "hook", Waiting: 2, LastError: null }], "the log to be written");
    }

    [Fact]
    public async Task A_delivery_ends_at_its_deadline()
    {
        await using var hook = await ListenAsync(HangAsync);
        await using var head = await StartAsync(hook, "<timeout>1s</timeout>");
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        Assert.Equal("no answer within 1 s", await head.FailureAsync());
    }

    [Fact]
    public async Task A_notice_that_is_refused_for_good_does_not_block_the_next()
    {
        await using var hook = await ListenAsync(
            (body, _) => Task.FromResult(body.Contains("/bad", StringComparison.Ordinal) ? 400 : 200));
        await using var head = await StartAsync(hook);
        await head.StoreAsync(
            ReportXml.Report(
                "web1", ReportXml.Probe("disk", ReportXml.Disk("/bad", 95) + ReportXml.Disk("/good", 95)), "heartbeat='9999'"));
        await head.DrainAsync();
        Assert.Equal([false, false, false, true, false],
            _bodies.Select(body => body.Contains("/good", StringComparison.Ordinal)));
        Assert.Contains(head.Log, line => line.StartsWith("Error: Action hook gave up on 'RAISED", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_failure_shows_on_the_page_and_in_the_api_with_the_answer_but_not_the_address()
    {
        await using var hook = await ListenAsync((_, _) => Task.FromResult(404));
        await using var head = await StartAsync(hook);
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        await head.FailureAsync();
        const string Cause = "127.0.0.1 answered 404 Not Found: no_service at /***";
        var action = (await head.GetJsonAsync("/api/v1/actions"))[0]!;
        Assert.Equal(("hook", 1, Cause), ((string)action["name"]!, (int)action["waiting"]!, (string)action["error"]!));
        Assert.Contains(Cause, await head.GetTextAsync("/alerts"));
    }

    [Fact]
    public async Task Chat_gets_one_message_in_which_reported_text_calls_nobody()
    {
        await using var hook = await ListenAsync((_, _) => Task.FromResult(200));
        await using var head = await StartAsync(hook, parameters: "<format>slack</format>");
        await head.StoreAsync(Disks("@here", ("```<!channel>&", 95), ("/var", 95)));
        await head.DrainAsync();
        var lines = ((string)JsonNode.Parse(Assert.Single(_bodies))!["text"]!).Split('\n');
        Assert.Equal(["2 RAISED", "```", "RAISED disk-full (critical): 2 alerts"], lines[..3]);
        Assert.Contains("  @\u200bhere: '''&lt;!channel&gt;&amp; is 95% full", lines);
        Assert.Equal(["```", $"<{head.Client.BaseAddress}host/%40here|Open in Argus>"], lines[^2..]);
    }

    [Fact]
    public async Task Ntfy_gets_json_at_its_root_within_its_size_limit()
    {
        await using var hook = await ListenAsync((_, _) => Task.FromResult(200));
        await using var head = await StartAsync(hook, parameters: "<format>ntfy</format><token>tk_1</token>");
        await head.StoreAsync(Disks("web1", [.. Enumerable.Range(0, 200).Select(disk => (disk + new string('盘', 150), 95.0))]));
        await head.DrainAsync();
        var body = JsonNode.Parse(Assert.Single(_bodies))!;
        Assert.Equal("/ Bearer tk_1", _lastRequest);
        Assert.Equal(("secret-path", "200 RAISED: disk-full on web1 [critical]", 5),
            ((string)body["topic"]!, (string)body["title"]!, (int)body["priority"]!));
        Assert.EndsWith("more", (string)body["message"]!);
        Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(_bodies.Single()), 1000, 4096);
    }

    [Fact]
    public async Task A_refused_group_loses_only_the_notice_that_spoils_it()
    {
        await using var hook = await ListenAsync(
            (body, _) => Task.FromResult(body.Contains("/bad", StringComparison.Ordinal) ? 400 : 200));
        await using var head = await StartAsync(hook, parameters: "<format>slack</format>");
        await head.StoreAsync(Disks("web1", ("/one", 95), ("/bad", 95), ("/two", 95)));
        await head.DrainAsync();
        var taken = string.Concat(_bodies.Where(body => !body.Contains("/bad", StringComparison.Ordinal)));
        Assert.All(["/one", "/two"], disk => Assert.Contains(disk, taken));
        Assert.Contains("Gave up on 1 notice", await head.GetTextAsync("/alerts"));
    }

    private static async Task<int> HangAsync(string body, CancellationToken hungUp)
    {
        await Task.Delay(Timeout.Infinite, hungUp);
        return 200;
    }

    private static Task<TestHead> StartAsync(WebApplication hook, string more = "", string parameters = "") =>
        TestHead.StartAsync(
        $"<triggers>{Action("hook", "WebhookAction", $"<url>{hook.Urls.Single()}/secret-path</url>{parameters}", more)}"
        + "<default-action>hook</default-action></triggers>");

    private async Task<WebApplication> ListenAsync(Func<string, CancellationToken, Task<int>> answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(async (HttpContext context) =>
        {
            using var reader = new StreamReader(context.Request.Body);
            var body = await reader.ReadToEndAsync();
            _lastRequest = $"{context.Request.Path} {context.Request.Headers.Authorization}";
            _bodies.Enqueue(body);
            context.Response.StatusCode = await answer(body, context.RequestAborted);
            if (context.Response.StatusCode == 404)
            {
                await context.Response.WriteAsync($"no_service at {context.Request.Path}");
            }
        });
        await app.StartAsync();
        return app;
    }
}
