using System.Net.Http.Json;
using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;
using static Argus.Head.Tests.Fleet.Hosts.SourceXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Hosts;

public sealed class PollerTests
{
    private static readonly string[] Switches =
        [.. Enumerable.Range(1, 29).Select(number => Polled($"sw{number}", "noc", Probe("snmp", "")))];

    [Theory]
    [InlineData(true, "noc: no report from the Eye on noc since 2026-01-05 00:00:00 UTC; it also polls 29 hosts")]
    [InlineData(false, "sw1: no report from the Eye noc since 2026-01-05 00:00:00 UTC; it polls 29 hosts")]
    public async Task A_dead_poller_gives_one_notice_that_names_it_and_counts_its_hosts(bool hasOwnHost, string alert)
    {
        await using var head = await TestHead.StartAsync();
        string[] reports = [.. Switches, .. hasOwnHost ? [EyeReport("noc", DiskProbe(5))] : Array.Empty<string>()];
        await head.StoreAllAsync(reports);
        await head.RunAsync(60);
        Assert.Equal([$"critical host-silent on {alert}"], await head.FiringAsync());

        await head.DrainAsync();
        await head.RestartAsync(TimeSpan.FromSeconds(10));
        await head.RunAsync(120);
        foreach (var report in reports)
        {
            await head.StoreAsync(report);
            await head.PassAsync(0);
        }

        await head.RunAsync(40, reports);
        Assert.Equal(["RAISED", "CLEARED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task A_host_that_a_live_poller_leaves_out_gets_its_own_alert()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Switches[..3]);
        await head.RunAsync(50, Switches[..2]);
        Assert.StartsWith("critical host-silent on sw3: no report from the Eye noc", Assert.Single(await head.FiringAsync()));
    }

    [Fact]
    public async Task A_check_that_a_live_poller_drops_is_retired_where_the_host_has_its_own_eye()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAllAsync(Switches[0], Polled("db1", "noc", TcpProbe(isUp: false)));
        await head.RunAsync(60, Switches[0], EyeReport("db1", DiskProbe(5)));

        Assert.Equal(
            ["RAISED check-failed on db1 via noc", "CLEARED check-failed on db1 via noc"], await head.NoticeSubjectsAsync());
        Assert.Equal([": disk"], await head.SourcesAsync("db1"));
    }

    [Theory]
    [InlineData("eye='0.2.0' source='a'", "eye='0.2.0' source='b'")]
    [InlineData("time='1767571200'", "time='1767571200'")]
    public async Task Of_two_pollers_on_one_machine_the_dead_one_alerts_and_keeps_its_alerts(string alive, string dead)
    {
        await using var head = await TestHead.StartAsync();
        var going = Report("sw1", TcpProbe(isUp: true), $"via='noc' heartbeat='30' {alive}");
        await head.StoreAllAsync(going, Report("db1", TcpProbe(isUp: false), $"via='noc' heartbeat='30' {dead}"));
        await head.RunAsync(60, going, EyeReport("db1", DiskProbe(5)));
        Assert.Equal(["RAISED check-failed on db1 via noc", "RAISED host-silent on db1"], await head.NoticeSubjectsAsync());
    }

    [Theory]
    [InlineData("<override><trigger>host-silent</trigger><hosts>sw1</hosts><enabled>false</enabled></override>", false)]
    [InlineData("<dependency><hosts>*</hosts><parent>sw3</parent></dependency>", false)]
    [InlineData("", true)]
    public async Task No_setting_of_one_switch_hides_the_poller(string settings, bool isSilenced)
    {
        await using var head = await TestHead.StartAsync(Defaults(settings));
        await head.StoreAllAsync(Switches[..3]);
        if (isSilenced)
        {
            (await head.Client.PostAsJsonAsync("/api/v1/silences", new { hosts = "sw1", end = "2026-01-06T00:00" }))
                .EnsureSuccessStatusCode();
        }

        await head.RunAsync(60);
        Assert.Contains("no report from the Eye noc", Assert.Single(await head.NoticesAsync()));
    }

    [Fact]
    public async Task Hosts_whose_trigger_tells_other_people_get_an_alert_of_their_own()
    {
        await using var head = await TestHead.StartAsync(Defaults(Action("team", "LogAction", "<log-id>team</log-id>")
            + "<override><trigger>host-silent</trigger><hosts>sw3, sw4</hosts><action>team</action></override>"));
        await head.StoreAllAsync(Switches[..5]);
        await head.RunAsync(60);
        Assert.Equal(["it polls 3 hosts", "it polls 2 hosts"], (await head.FiringAsync()).Select(alert => alert.Split("; ")[1]));
    }

    [Theory]
    [InlineData("no answer from 192.0.2.1 within 5 s", "critical", "alarm")]
    [InlineData("the table has more than 100,000 rows", "warning", "warning")]
    public async Task A_device_that_does_not_answer_is_critical(string error, string severity, string status)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Polled("sw1", "noc", Probe("snmp", "", $"error='{error}'")));

        Assert.Equal([$"{severity} probe-failed on sw1: probe snmp failed: {error}"], await head.FiringAsync());
        Assert.StartsWith(status, await head.StatusAsync());
    }
}
