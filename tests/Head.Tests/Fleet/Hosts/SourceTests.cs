using System.Net;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.Fleet.Hosts.SourceXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Hosts;

public sealed class SourceTests
{
    private static readonly string Script = Report("db1", Probe("app", Value("users", 7)));

    [Theory]
    [InlineData("eye='0.2.0' heartbeat='30'")]
    [InlineData("heartbeat='30' boot='b' time='2026-01-05T00:00:00Z'")]
    [InlineData("")]
    public async Task A_script_beside_an_eye_adds_a_graph_and_changes_nothing_else(string eye)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Report("db1", DiskProbe(93), $"{eye} tags='db'"), Script);
        await head.RestartAsync();
        await head.StoreAsync(Script);

        Assert.Equal(["RAISED disk-full on db1"], await head.NoticeSubjectsAsync());
        Assert.Equal("alarm: / is 93% full", await head.StatusAsync());
        Assert.Equal("db", (string?)(await head.GetJsonAsync("/api/v1/hosts/db1"))["tags"]![0]);
        Assert.Equal([": disk", ": app"], await head.SourcesAsync("db1"));
        var xml = await head.GetTextAsync("/host/db1/report.xml");
        Assert.All(["\"disk\"", "\"app\""], name => Assert.Contains(name, xml));
        Assert.Contains("app.users", await head.GetTextAsync("/api/v1/hosts/db1/datasources"));
    }

    [Fact]
    public async Task A_condition_on_the_whole_host_sees_the_probes_of_all_its_own_sources()
    {
        await using var head = await TestHead.StartAsync(Single("not(//arg:probe[@name = 'disk'])"));
        await head.RunAsync(30, EyeReport("db1", DiskProbe(5)), Script);
        Assert.Empty(await head.FiringAsync());
    }

    [Fact]
    public async Task A_probe_that_an_eye_drops_ends_with_its_alert()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(EyeReport("db1", DiskProbe(93) + Probe("cpu", "")), Script, EyeReport("db1", Probe("cpu", "")));

        Assert.Equal(["/ is 93% full (its probe is no longer reported)"], await head.AlertsAsync("cleared"));
        Assert.Equal([": cpu", ": app"], await head.SourcesAsync("db1"));
    }

    [Fact]
    public async Task An_eye_whose_probes_all_change_is_not_taken_for_dead()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(EyeReport("db1", DiskProbe(93)));
        await head.RunAsync(60, EyeReport("db1", Probe("cpu", "")));

        Assert.Equal(["RAISED disk-full on db1", "CLEARED disk-full on db1"], await head.NoticeSubjectsAsync());
        Assert.Equal([": cpu"], await head.SourcesAsync("db1"));
    }

    [Fact]
    public async Task An_eye_that_is_run_once_by_hand_beside_the_service_pages_nobody()
    {
        await using var head = await TestHead.StartAsync();
        var service = EyeReport("db1", DiskProbe(5), heartbeat: 120);
        await head.StoreAllAsync(service, EyeReport("db1", Probe("trial", ""), heartbeat: 120));
        for (var minute = 0; minute < 67; minute++)
        {
            await head.PassAsync(60);
            await head.StoreAsync(service);
        }

        Assert.Empty(await head.NoticesAsync());
        Assert.Equal([": disk"], await head.SourcesAsync("db1"));
    }

    [Fact]
    public async Task An_eye_in_cron_with_no_heartbeat_keeps_its_alert_between_runs()
    {
        await using var head = await TestHead.StartAsync();
        var service = EyeReport("db1", Probe("cpu", ""), "source='a'", heartbeat: 120);
        await head.StoreAllAsync(service, EyeReport("db1", DiskProbe(95), heartbeat: 120));
        await head.RunAsync(290, service);

        Assert.Equal("alarm: / is 95% full", await head.StatusAsync());
        Assert.Equal(["RAISED disk-full on db1"], await head.NoticeSubjectsAsync());
    }

    [Theory]
    [InlineData("eye='0.2.0' source='a'", "eye='0.2.0' source='b'", "", "")]
    [InlineData("source='a'", "source='b'", "", "")]
    [InlineData("", "", "<arg:probe name='web'/>", "<arg:probe name='backup'/>")]
    public async Task Two_senders_of_one_probe_name_do_not_hide_each_others_death(
        string one, string other, string own, string others)
    {
        await using var head = await TestHead.StartAsync();
        var first = Report("db1", Probe("disk", Disk("/", 95)) + own, $"heartbeat='30' {one}");
        var second = Report(
            "db1", Probe("disk", Disk("/", 95) + Disk("/b", own == "" ? 99 : 1)) + others, $"heartbeat='30' {other}");
        await head.RunAsync(30, first, second);
        await head.RunAsync(40, first);

        Assert.Equal(own == "" ? 3 : 2, (await head.FiringAsync()).Length);
        Assert.Equal("RAISED host-silent on db1", (await head.NoticeSubjectsAsync())[^1]);
        Assert.DoesNotContain("CLEARED", await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task A_run_by_hand_leaves_the_alerts_and_tags_of_the_service_alone()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(EyeReport("db1", DiskProbe(95) + TcpProbe(isUp: false), "source='a' tags='db'", heartbeat: 120));
        await head.StoreAsync(EyeReport("db1", DiskProbe(95), heartbeat: 120));
        Assert.Equal(["RAISED", "RAISED"], await head.NoticeKindsAsync());
        Assert.Single((await head.GetJsonAsync("/api/v1/hosts/db1"))["tags"]!.AsArray());

        await head.RunAsync(130, Polled("db1", "noc", ""));
        Assert.Equal(["RAISED", "RAISED", "RAISED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task Two_machines_under_one_name_are_noticed_though_they_are_two_sources()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(EyeReport("db1", DiskProbe(5), "source='a' boot='1'"));
        foreach (var (source, boot) in new[] { ("b", 1), ("a", 2), ("b", 2), ("a", 1) })
        {
            Assert.Equal("ok: ", await head.StatusAsync());
            await head.RunAsync(10, EyeReport("db1", DiskProbe(5), $"source='{source}' boot='{boot}'"));
        }

        Assert.StartsWith("warning: conflict", await head.StatusAsync());
    }

    [Fact]
    public async Task An_upgraded_eye_is_the_same_source()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("db1", DiskProbe(5), $"heartbeat='30' boot='b' {At(TestHead.Start)}"));
        await head.StoreAsync(EyeReport("db1", DiskProbe(5), "source='default'"));
        Assert.Equal([": disk"], await head.SourcesAsync("db1"));
    }

    [Fact]
    public async Task A_dead_eye_is_named_while_a_check_from_outside_goes_on()
    {
        await using var head = await TestHead.StartAsync();
        var (eye, check) = (EyeReport("db1", DiskProbe(5)), Polled("db1", "head", TcpProbe(isUp: true)));
        await head.StoreAllAsync(eye, check);
        await head.RunAsync(40, check);
        Assert.Equal(["critical host-silent on db1: no report from the Eye on db1 since 2026-01-05 00:00:00 UTC"],
            await head.FiringAsync());
        Assert.StartsWith("alarm: no report from the Eye on db1", await head.StatusAsync());

        await head.RestartAsync(TimeSpan.FromSeconds(5));
        await head.RunAsync(100, check);
        await head.RunAsync(10, eye, check);
        Assert.Equal(["RAISED", "CLEARED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task A_dead_machine_gives_one_alert_for_its_eye_and_its_scripts()
    {
        await using var head = await TestHead.StartAsync();
        var (eye, script) = (EyeReport("db1", DiskProbe(5)), Report("db1", Probe("app", ""), "heartbeat='100'"));
        await head.StoreAllAsync(eye, script);
        await head.RunAsync(200);
        await head.RunAsync(90, eye);
        Assert.Equal(["RAISED", "CLEARED"], await head.NoticeKindsAsync());

        await head.RunAsync(30, eye);
        Assert.Contains("the sender of app", Assert.Single(await head.FiringAsync()));
    }

    [Fact]
    public async Task A_short_after_does_not_alert_on_a_nightly_script()
    {
        await using var head = await TestHead.StartAsync(Defaults(
            "<condition><name>no-report</name><class>MissingReportCondition</class><parameters><after>20s</after>"
                + "</parameters></condition>"));
        await head.StoreAsync(Report("db1", Probe("backup", ""), "heartbeat='90000'"));
        await head.RunAsync(60, EyeReport("db1", DiskProbe(5)));
        Assert.Empty(await head.FiringAsync());

        await head.PassAsync(21);
        Assert.Contains("the Eye on db1", Assert.Single(await head.FiringAsync()));
    }

    [Theory]
    [InlineData("/api/v1/hosts/db1/sources?via=OLD")]
    [InlineData("/api/v1/hosts/db1/sources?id=0")]
    [InlineData("/api/v1/sources?via=old")]
    [InlineData("form")]
    public async Task A_renamed_poller_is_retired_with_its_tags_and_alerts(string way)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(EyeReport("db1", TcpProbe(isUp: false), "via='old' tags='gone'"));
        await head.RunAsync(40, Polled("db1", "new", TcpProbe(isUp: true)));
        Assert.Equal(2, (await head.FiringAsync()).Length);

        using var response = way == "form"
            ? await head.Client.SubmitAsync("/host/db1", "/host/db1?handler=retire", ("source", "0"))
            : await head.Client.DeleteAsync(way);
        Assert.True(response.IsSuccessStatusCode);
        await head.RestartAsync();

        Assert.Equal("ok: ", await head.StatusAsync());
        Assert.Equal(["new: tcp"], await head.SourcesAsync("db1"));
        Assert.Empty((await head.GetJsonAsync("/api/v1/hosts/db1"))["tags"]!.AsArray());
        Assert.All(await head.AlertsAsync("cleared"), info => Assert.Contains("(its source was retired by ", info));
        Assert.Equal(["RAISED", "RAISED", "CLEARED", "CLEARED"], await head.NoticeKindsAsync());
    }

    [Theory]
    [InlineData("", HttpStatusCode.BadRequest)]
    [InlineData("?via=nobody", HttpStatusCode.NotFound)]
    [InlineData("?via=", HttpStatusCode.Conflict)]
    public async Task A_host_keeps_its_last_source(string query, HttpStatusCode status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Script);
        using var response = await head.Client.DeleteAsync($"/api/v1/hosts/db1/sources{query}");
        Assert.Equal(status, response.StatusCode);
    }

    [Fact]
    public async Task A_silent_source_expires_with_a_reason_and_an_event()
    {
        await using var head = await TestHead.StartAsync("<retention><sources>2m</sources></retention>");
        await head.StoreAsync(Polled("db1", "old", TcpProbe(isUp: false)));
        await head.RunAsync(130, EyeReport("db1", DiskProbe(5)));

        Assert.Equal("ok: ", await head.StatusAsync());
        Assert.Equal(
            2, (await head.AlertsAsync("cleared"))
                .Count(info => info.EndsWith("(the Eye old expired as a source after 2 min of silence)")));
        Assert.Contains("the Eye old", await head.GetTextAsync("/api/v1/events?host=db1"));
    }

    [Fact]
    public async Task A_script_that_posts_once_with_a_via_leaves_no_warning()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("db1", Probe("app", ""), "via='laptop'"));
        await head.RunAsync(200, EyeReport("db1", DiskProbe(5)));

        Assert.Equal("ok: ", await head.StatusAsync());
        Assert.Contains("Script via laptop", await head.GetTextAsync("/host/db1"));
    }

    [Fact]
    public async Task A_probe_may_be_named_like_a_place_in_history()
    {
        await using var head = await TestHead.StartAsync();
        await head.RunAsync(30, EyeReport("db1", Probe("history(x: y)", Disk("/", 95))));
        Assert.Equal(["RAISED"], await head.NoticeKindsAsync());
    }
}
