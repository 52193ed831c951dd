using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Triggers;

public sealed class AlertSettingsTests
{
    [Theory]
    [InlineData("host='DB1'", "/backup", 93, "")]
    [InlineData("host='db1'", "/backup", 96, "Critical")]
    [InlineData("host='db1'", "/backup2", 93, "Critical")]
    [InlineData("host='db2'", "/backup", 93, "Critical")]
    [InlineData("host='db1' tags='lab'", "/backup", 93, "")]
    [InlineData("host='db1' tags='lab'", "/backup", 96, "Info")]
    [InlineData("host='keep' tags='lab'", "/", 96, "Critical")]
    [InlineData("host='web1'", @"C:\", 60, "Critical")]
    [InlineData("host='web1'", "/snap/core", 100, "")]
    public void Overrides_add_up_for_a_host_and_a_disk(string host, string mount, int used, string severity)
    {
        var config = Valid(Defaults(
            Override("<hosts>db1</hosts><item>/backup</item><threshold>95</threshold>")
            + Override("<hosts>tag:lab, !keep</hosts><severity>info</severity>")
            + Override(@"<item>C:\</item><threshold>50</threshold>")
            + Override("<item>/snap/*</item><enabled>false</enabled>")));

        var findings = config.Try($"<report {host}><probe name='disk'>{ReportXml.Disk(mount, used)}</probe></report>");

        Assert.Equal(severity, string.Concat(findings.Matches.Select(match => match.Trigger.Severity)));
    }

    [Theory]
    [InlineData("<override><trigger>disk-full</trigger>\n<severity>bad</severity></override>", "one of info, warning, critical")]
    [InlineData("<override><trigger>disk-full</trigger>\n<remind-every>5s</remind-every></override>", "1m or longer")]
    [InlineData("<override><trigger>disk-full</trigger>\n<hosts>tag:</hosts></override>", "tag:NAME")]
    [InlineData("<override><trigger>disk-full</trigger>\n<threshold>high</threshold></override>", "a number")]
    [InlineData("<override><trigger>disk-full</trigger>\n<keep-while>x</keep-while></override>", "no <condition> is named 'x'")]
    [InlineData("<override><trigger>host-silent</trigger>\n<threshold>5</threshold></override>", "no threshold in no-report")]
    [InlineData("<override><for>1m</for>\n<trigger>disk</trigger></override>", "no <trigger> is named 'disk'")]
    [InlineData("<condition><name>c</name><class>MissingReportCondition</class><parameters>\n<grace>soon</grace>"
        + "</parameters></condition>", "<grace>")]
    [InlineData("<condition><name>c</name><class>XPathCondition</class><parameters>\n<expression>//a > $threshold</expression>"
        + "</parameters></condition>", "need each other")]
    [InlineData("<dependency><hosts>a</hosts>\n<parent>A</parent></dependency>", "itself")]
    [InlineData("<dependency><hosts>a*</hosts>\n<parent>b</parent></dependency>\n<dependency><hosts>b</hosts><parent>a1</parent>"
        + "</dependency>", "b depends on a1 depends on b")]
    public void A_wrong_setting_is_an_error_with_its_line(string content, string cause)
    {
        var problem = Assert.Single(Load(Defaults(content)).Problems);

        Assert.Equal((true, 2), (problem.IsError, problem.Line));
        Assert.Contains(cause, problem.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_alert_clears_only_when_it_has_stayed_under_the_clear_threshold()
    {
        await using var head = await TestHead.StartAsync(
            Defaults(Override("<clear-threshold>85</clear-threshold><clear-after>1m</clear-after>")));
        foreach (var (used, firing) in new[] { (88, 0), (91, 1), (88, 1), (88, 1), (80, 1), (86, 1), (80, 1), (80, 0), (88, 0) })
        {
            await head.StoreAsync(Disks("web1", ("/", used)));
            await head.PassAsync(40);
            Assert.Equal((used, firing), (used, (await head.AlertsAsync("firing")).Length));
        }

        Assert.Equal(["RAISED", "CLEARED"], await head.NoticeKindsAsync());
    }

    [Fact]
    public async Task An_alert_that_its_trigger_no_longer_covers_is_withdrawn()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Disks("web1", ("/", 95)));
        head.Reload(Defaults(Override("<hosts>web*</hosts><enabled>false</enabled>")));
        await head.PassAsync(1);

        Assert.Equal(["/ is 95% full (the trigger no longer covers it)"], await head.AlertsAsync("cleared"));
    }

    [Fact]
    public async Task The_grace_period_is_only_for_hosts_not_heard_since_the_start()
    {
        await using var head = await TestHead.StartAsync(Defaults(
            "<condition><name>no-report</name><class>MissingReportCondition</class><parameters><grace>10m</grace>"
                + "</parameters></condition>"));
        await head.StoreAsync(Disks("unheard"));
        await head.RestartAsync(TimeSpan.FromMinutes(20));
        await head.PassAsync(1);
        await head.StoreAsync(Disks("heard"));
        await head.PassAsync(599);
        Assert.Equal(["RAISED host-silent on heard"], await head.NoticeSubjectsAsync());
        await head.PassAsync(1);
        Assert.Equal(2, (await head.AlertsAsync("firing")).Length);
    }
}
