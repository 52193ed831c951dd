using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Operations.Administration;

public sealed class ConfigImpactTests
{
    private const string OnlyAnAction = "<triggers><action><name>mine</name><class>LogAction</class></action></triggers>";

    [Fact]
    public async Task The_page_says_what_a_save_would_end_and_saves_only_the_text_that_it_warned_of()
    {
        await using var head = await StartAsync();
        var page = await SubmitAsync(head, OnlyAnAction);
        Assert.All(["Nothing is saved yet", "all alerting is off", "host-silent", "1 open alert", "disk-full: /var is 93% full"],
            part => Assert.Contains(part, page));

        var consent = Regex.Match(page, """name="consent" value="(\w+)" """.TrimEnd()).Groups[1].Value;
        Assert.Contains("Nothing is saved yet", await SubmitAsync(head, "<triggers/>", consent));
        Assert.False(File.Exists(head.ConfigFile));

        Assert.Contains("Saved, but with 1 warning", await SubmitAsync(head, OnlyAnAction, consent));
        Assert.Empty(head.Get<RunningConfig>().Get<TriggerSettings>().Triggers);
    }

    [Fact]
    public async Task The_page_asks_about_a_new_warning_and_about_nothing_else()
    {
        await using var head = await StartAsync();
        Assert.Contains("Saved, and in force.", await SubmitAsync(head, "<rrd/>"));
        Assert.Contains("Nothing is saved yet", await SubmitAsync(head, "<rrd step='5'/>"));

        head.Reload("<rrd step='5'/>");
        Assert.Contains("Saved, but with 1 warning", await SubmitAsync(head, "\n<limits/><rrd step='5'/>"));
    }

    [Fact]
    public async Task The_api_tells_beforehand_and_saves_without_asking()
    {
        await using var head = await StartAsync();
        var ends = (await SendAsync(head, HttpMethod.Post, "config/check", OnlyAnAction))["ends"]!;
        Assert.Contains("disk-full", ends["triggers"]!.AsArray().Select(name => (string?)name));
        Assert.Equal((1, "db1"), ((int)ends["alertCount"]!, (string?)ends["alerts"]![0]!["host"]));
        Assert.False(File.Exists(head.ConfigFile));

        var saved = await SendAsync(head, HttpMethod.Put, "config", OnlyAnAction);
        Assert.True(JsonNode.DeepEquals(ends, saved["ends"]));
        Assert.Contains("all alerting is off", (string?)saved["problems"]![0]!["cause"]);
        Assert.Empty(head.Get<RunningConfig>().Get<TriggerSettings>().Triggers);
    }

    [Theory]
    [InlineData("<enabled>false</enabled>", "disk-full", "its trigger no longer covers it")]
    [InlineData("<hosts>db*</hosts><enabled>false</enabled>", "", "its trigger no longer covers it")]
    [InlineData("<threshold>95</threshold>", "", "the new conditions do not hold for the latest report")]
    [InlineData("<condition>no-report</condition>", "", "its conditions change")]
    [InlineData("<threshold>95</threshold><clear-threshold>92</clear-threshold>", "", "")]
    [InlineData("<threshold>80</threshold>", "", "")]
    [InlineData("<hosts>web*</hosts><enabled>false</enabled>", "", "")]
    public async Task An_alert_ends_when_its_trigger_no_longer_holds_for_it(string change, string triggers, string reasons)
    {
        await using var head = await StartAsync();
        var endings = (await head.Get<ConfigEditor>().PreviewAsync(Whole(Defaults(Override(change))))).Impact;
        Assert.Equal(
            (triggers, reasons), (string.Concat(endings.Triggers), string.Concat(endings.Alerts.Select(alert => alert.Reason))));
    }

    private static string Whole(string content) => $"<argus-config>{content}</argus-config>";

    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("db1", ("/var", 93)));
        await head.SignInAsync();
        return head;
    }

    private static async Task<string> SubmitAsync(TestHead head, string content, string consent = "")
    {
        var version = head.Get<ConfigEditor>().Read().Version;
        using var response = await head.SubmitAsync(
            "/config/edit", ("text", Whole(content)), ("version", version), ("consent", consent));
        return WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
    }

    private static async Task<JsonNode> SendAsync(TestHead head, HttpMethod method, string path, string content)
    {
        using var request = new HttpRequestMessage(method, $"/api/v1/{path}") { Content = new StringContent(Whole(content)) };
        request.Headers.IfMatch.Add(System.Net.Http.Headers.EntityTagHeaderValue.Any);
        using var response = await (await head.TokenClientAsync(Role.Admin)).SendAsync(request);
        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
    }
}
