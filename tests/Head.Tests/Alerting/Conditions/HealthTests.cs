using System.Net.Http.Json;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Fleet.Hosts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Conditions;

public sealed class HealthTests
{
    [Theory]
    [InlineData("critical", "alarm: array md6: 1 of 2 is missing")]
    [InlineData(" Warning ", "warning: array md6: 1 of 2 is missing")]
    [InlineData("unknown", "warning: the health of array md6 is unknown: 1 of 2 is missing")]
    [InlineData("bad",
        "warning: the health of array md6 is 'bad', which is none of ok, warning, critical and unknown: 1 of 2 is missing")]
    [InlineData("OK", "ok: ")]
    public async Task Health_alerts_at_its_severity_with_no_set_up(string health, string status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Raid(health));
        Assert.Equal(status, await head.StatusAsync());
        Assert.Contains("1 of 2 is missing</td>", await head.GetTextAsync("/host/h"));
    }

    [Theory]
    [InlineData("<report host='h'><probe name='p'><a health='critical' reason='gone'/></probe></report>", "alarm: p/a: gone")]
    [InlineData("<report xmlns='urn:argus:report:1' host='h'><probe name='p'><a health='warning' reason='x'/></probe></report>",
        "warning: p/a: x")]
    [InlineData("<arg:report xmlns:arg='urn:argus:report:1' host='h'><arg:probe name='p'><a health='critical' reason='x'/>"
        + "</arg:probe></arg:report>", "alarm: p/a: x")]
    [InlineData(
        "<report host='h'><probe name='p'><a health='' reason='x'/></probe></report>",
        "warning: the health of p/a is '', which is none of ok, warning, critical and unknown: x")]
    [InlineData("<report host='h'><probe name='p'><pool health='ONLINE'/></probe></report>", "ok: ")]
    [InlineData("<report xmlns:a='urn:argus:report:1' host='h'><probe name='p' a:health='warning'/></report>",
        "warning: the health of probe p is warning")]
    public async Task Every_spelling_of_a_report_can_give_health(string report, string status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(report);
        Assert.Equal(status, await head.StatusAsync());
    }

    [Fact]
    public async Task Health_is_seen_after_many_reports_of_one_shape()
    {
        await using var head = await TestHead.StartAsync();
        await head.RunAsync(50, Raid("ok"));
        await head.RunAsync(50, Raid("critical"));
        await head.RunAsync(50, Raid("ok"));
        Assert.Equal(["RAISED unhealthy on h", "CLEARED unhealthy on h"], await head.NoticeSubjectsAsync());
    }

    [Fact]
    public async Task A_warning_that_turns_critical_is_told_again_though_acknowledged()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Raid("warning"));
        (await head.Client.PutAsJsonAsync("/api/v1/alerts/1/acknowledgement", new { })).EnsureSuccessStatusCode();
        var first = head.Get<AlertLog>().Recent(1)[0].Id;
        await head.RunAsync(20, Raid("critical"));
        Assert.NotEqual(first, head.Get<AlertLog>().Recent(1)[0].Id);
        Assert.Null((await head.GetJsonAsync("/api/v1/alerts"))[0]!["acknowledgement"]);

        await head.StoreAllAsync(Raid("warning"), Report("h", Probe("raid", "", "error='timed out'")));
        Assert.Contains("warning unhealthy on h: array md6: 1 of 2 is missing", await head.FiringAsync());
        await head.StoreAsync(Raid("ok"));
        Assert.Equal(["RAISED", "RAISED", "CLEARED"],
            (await head.NoticeSubjectsAsync()).Where(each => each.Contains("unhealthy")).Select(each => each.Split(' ')[0]));
    }

    [Fact]
    public async Task An_override_sets_the_severity()
    {
        await using var head = await TestHead.StartAsync(
            Defaults("<override><trigger>unhealthy</trigger><severity>warning</severity></override>"));
        await head.StoreAsync(Raid("critical"));
        Assert.StartsWith("warning", await head.StatusAsync());
    }

    private static string Raid(string health) =>
        Report("h", Probe("raid", $"<array name='md6' arg:health='{health}' arg:reason='1 of 2 is missing'/>"));
}
