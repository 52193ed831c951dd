using Argus.Head.Alerting.XPath;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Platform.Configuration;

/// <summary>What loads, but would not do what it says. Each mistake stands on line 2.</summary>
public sealed class WarningTests
{
    private const string Uses = "<condition>disk-over-90</condition>";
    private const string Pager = "<action><name>pager</name><class>LogAction</class></action>";
    private const string Hook = "<default-action>w</default-action><action><name>w</name><class>WebhookAction</class>"
        + "<parameters><url>http://127.0.0.1:1/</url></parameters></action>";
    private const string Window = "<condition><name>w</name><class>WindowCondition</class><parameters><window>1h</window>";

    [Theory]
    [InlineData("\n<rrd step='10'/>", "the attribute step of <rrd> is ignored; write <step>10</step> inside <rrd>")]
    [InlineData("<rrd>\n<step unit='m'>5</step></rrd>", "the attribute unit of <step> is ignored; remove it")]
    [InlineData("<backup\nenabled='false'><path>b</path></backup>", "<backup> takes every, keep, path")]
    [InlineData("<checks>\n<check every='5m'>tcp 127.0.0.1:1</check></checks>", "the attribute every of <check>")]
    [InlineData("<limits>\n  hosts=5\n</limits>", "the loose text 'hosts=5' in <limits> is ignored")]
    [InlineData("\n# <rrd/>", "the loose text '#' in <argus-config>")]
    [InlineData("<web>\n<trusted-proxies>10.0.0.1</trusted-proxies></web>", "the loose text '10.0.0.1' in <trusted-proxies>")]
    [InlineData("<dashboards><dashboard><name>d</name><compare><datasource>a.b</datasource>\n"
        + "<hosts>a b</hosts></compare></dashboard></dashboards>",
        "a, b")]
    [InlineData("\n<triggers/>", "all alerting is off")]
    [InlineData("\n<triggers>" + Pager + "</triggers>", "add <defaults>true</defaults> to keep them")]
    [InlineData("\n<triggers><defaults>false</defaults></triggers>", "all alerting is off")]
    public void A_slip_in_any_section_is_a_warning(string content, string cause) => AssertWarning(content, cause);

    [Theory]
    [InlineData("<trigger\nenabled='false'><name>t</name>" + Uses + "</trigger>",
        "write <enabled>false</enabled> inside <trigger>")]
    [InlineData("<trigger><name>t</name>\n<condition for='5m'>disk-over-90</condition></trigger>",
        "write <for>5m</for> inside <trigger>")]
    [InlineData("<trigger><name>t</name>" + Uses + "\ncritical</trigger>", "the loose text 'critical' in <trigger>")]
    [InlineData("<action><name>log</name><class>LogAction</class><parameters>\nmine</parameters></action>",
        "'mine' in <parameters>")]
    [InlineData("<trigger><name>t</name>" + Uses + "\n<remind-every>1h</remind-every></trigger>", "tells nobody")]
    [InlineData("<trigger><name>t</name>" + Uses + "\n<keep-while>disk-over-90</keep-while></trigger>",
        "<keep-while> has no effect")]
    [InlineData("\n" + Pager, "<default-action>pager</default-action>")]
    [InlineData("\n<condition><name>c</name><class>MissingReportCondition</class></condition>", "never checked")]
    [InlineData("<dependency><hosts>a</hosts>\n<parent>r1 r2</parent></dependency>", "a <dependency> for each parent")]
    [InlineData("<dependency>\n<hosts>a b</hosts><parent>r</parent></dependency>", "as in a, b")]
    [InlineData("\n<override><trigger>disk-full</trigger><hosts>a</hosts></override>", "changes nothing")]
    [InlineData("<override><trigger>disk-full</trigger>\n<item>/a, /b</item><for>1m</for></override>",
        "an <override> for each item")]
    [InlineData(Window + "<above>1</above>\n<series>cpu.a, cpu.b</series></parameters></condition>"
        + "<trigger><name>t</name><condition>w</condition></trigger>", "a <series> for each")]
    public void A_slip_among_the_triggers_is_a_warning(string content, string cause) => AssertWarning(Defaults(content), cause);

    [Theory]
    [InlineData("db-01 db-02", "'db-01 db-02' is read as one name; separate several with commas, as in db-01, db-02")]
    [InlineData("db-01\n  db-02", "as in db-01, db-02")]
    [InlineData("web*, !db-01;db-02", "as in db-01, db-02")]
    [InlineData("tag:a tag:b", "as in tag:a, tag:b")]
    [InlineData("db-0[12]", "only * and ? are special")]
    [InlineData("db-01，db-02", "as in db-01, db-02")]
    [InlineData("db–01", "U+2013; type it again")]
    [InlineData("db-01,\u200Bdb-02", "U+200B; type it again")]
    [InlineData("tag=db", "write tag:db")]
    [InlineData("all", "write *")]
    [InlineData("!db*, db1", "'db1' covers no host")]
    [InlineData("!*", "!* leaves out every host; name the hosts")]
    public void A_host_list_that_is_misread_is_a_warning(string hosts, string cause) =>
        AssertWarning(Defaults(Override($"\n<hosts>{hosts}</hosts><for>1m</for>")), cause);

    [Theory]
    [InlineData("filesystem[used-percent > 80]", "write //filesystem")]
    [InlineData("/report/probe", "write //arg:report")]
    [InlineData("//probe[@error]", "write //arg:probe")]
    public void A_path_that_can_select_nothing_is_a_warning(string expression, string cause) =>
        AssertWarning("\n" + Single(expression), cause);

    [Theory]
    [InlineData("<override><trigger>check-failed</trigger>\n<action>pager</action></override>",
        "add <action>alarm</action> to keep it")]
    [InlineData("\n<trigger><name>disk-full</name>" + Uses + "<action>pager</action></trigger>",
        "add <action>alarm</action> to keep it")]
    [InlineData("\n<trigger><name>host-silent</name><condition>no-report</condition><action>pager</action></trigger>",
        "<severity>critical")]
    [InlineData("<default-action>pager</default-action>\n<action><name>alarm</name><class>LogAction</class></action>",
        "another name")]
    public void A_severity_that_falls_unasked_is_a_warning(string content, string remedy)
    {
        AssertWarning(Defaults(Pager + content), "falls from critical to warning");
        AssertWarning(Defaults(Pager + content), remedy);
    }

    [Fact]
    public void A_replaced_default_that_loses_the_default_action_is_a_warning() => AssertWarning(
        $"<triggers>{Pager}<default-action>pager</default-action>\n"
        + $"{Trigger("disk-full", Uses + "<action>alarm</action>")}</triggers>",
        "add <action>pager</action>");

    [Theory]
    [InlineData("disk-full", "<action>alarm</action>")]
    [InlineData("disk-full", "<action>alarm</action><action>log</action>")]
    [InlineData("disk-full", "<action>alarm</action><severity>critical</severity>")]
    [InlineData("host-silent", "<action>log</action>")]
    public void An_override_that_leaves_nobody_to_tell_is_a_warning(string trigger, string content) => AssertWarning(
        Defaults($"{Hook}<override><trigger>{trigger}</trigger><hosts>db*</hosts>\n{content}</override>"),
        "nobody is told; add <action>w</action> to keep it");

    [Theory]
    [InlineData("<trigger><name>event</name>" + Uses + "</trigger>", "no trigger on events")]
    [InlineData("<trigger><name>unhealthy</name>" + Uses + "</trigger>", "no trigger on the health")]
    [InlineData("<condition><name>serious-event</name><class>MissingReportCondition</class></condition>", "no trigger on events")]
    [InlineData("<condition><name>health-not-ok</name><class>MissingReportCondition</class></condition>", "on the health")]
    public void A_name_that_displaces_the_default_on_events_or_health_is_a_warning(string content, string cause)
    {
        AssertWarning(Defaults("\n" + content), cause);
        AssertWarning(Defaults("\n" + content), "give yours another name");
    }

    [Theory]
    [InlineData("//filesystem[used-percent > \"90%\"]", "\"90%\"")]
    [InlineData("//a[b = 'x' and not('1,5' <= c)]", "'1,5'")]
    [InlineData("count(//a[expires < '2027-01-01']) > 0", "'2027-01-01'")]
    public void A_comparison_with_text_is_a_warning(string expression, string literal) =>
        AssertWarning("\n" + Single(expression), $"the comparison with {literal} is never true");

    [Theory]
    [InlineData("//a[b > '90' or b < ' -1.5 ']")]
    [InlineData("//a[b = '90%' and c > 1 and 'x' != d]")]
    [InlineData("//a[substring-before(b, '%') > 90][c = 'x > y']")]
    public void A_comparison_that_can_hold_gets_no_warning(string expression) => Assert.Empty(Load(Single(expression)).Problems);

    [Theory]
    [InlineData("/x")]
    [InlineData("C:\\")]
    [InlineData("filesystem[mount=x]")]
    public void An_item_that_no_silence_can_have_is_a_warning(string item) => AssertWarning(
        Defaults($"<override><trigger>host-silent</trigger>\n<item>{item}</item><for>1m</for></override>"),
        "matches no alert of 'host-silent'");

    [Fact]
    public async Task A_parent_or_source_that_has_not_reported_is_shown_until_it_does()
    {
        await using var head = await TestHead.StartAsync(Defaults(
            "<dependency><hosts>m*</hosts><parent>Router</parent></dependency>"
            + "<override><trigger>host-silent</trigger><item>poller1</item><for>1m</for></override>"));
        await head.StoreAsync(Disks("m1", ("/", 5)));
        var page = await head.GetTextAsync("/config");
        Assert.Contains("has never reported, so the dependency of m* on it has no effect", page);
        Assert.Contains("matches no source", page);

        await head.StoreAsync(Disks("router", ("/", 5)));
        await head.StoreAsync("<report host='m1' via='poller1'><probe name='p'/></report>");
        page = await head.GetTextAsync("/config");
        Assert.DoesNotContain("has never reported", page);
        Assert.DoesNotContain("matches no source", page);
    }

    [Fact]
    public void An_override_that_a_later_one_undoes_is_a_warning() => AssertWarning(
        Defaults($"\n{Override("<hosts>db1</hosts><threshold>95</threshold>")}\n"
            + $"{Override("<hosts>db*</hosts><threshold>80</threshold>")}"),
        "the one on line 3");

    [Theory]
    [InlineData("<trigger><name>t</name>" + Uses + "\n<clear-threshold>95</clear-threshold></trigger>", "a number below 90")]
    [InlineData("<trigger><name>t</name>" + Uses + "<threshold>80</threshold>\n<clear-threshold>85</clear-threshold></trigger>",
        "below 80")]
    [InlineData("<override><trigger>disk-full</trigger>\n<clear-threshold>90</clear-threshold></override>", "a number below 90")]
    [InlineData("<trigger><name>t</name>" + Uses + "<clear-threshold>85</clear-threshold></trigger>"
        + "<override><trigger>t</trigger><hosts>a</hosts>\n<threshold>80</threshold></override>",
            "give this override one below 80")]
    [InlineData(Window + "<series>a.b</series><below>10</below></parameters></condition>"
        + "<trigger><name>t</name><condition>w</condition>\n<clear-threshold>5</clear-threshold></trigger>", "a number above 10")]
    public void A_clear_threshold_on_the_wrong_side_is_a_warning(string content, string cause) =>
        AssertWarning(Defaults(content), cause);

    [Theory]
    [InlineData("//a[b > $threshold]", true)]
    [InlineData("//a[$threshold <= b and c < 5]", true)]
    [InlineData("//*[b < $threshold * 1024]", false)]
    [InlineData("//a[not(b > $threshold)]", false)]
    [InlineData("//a[b > 100 - $threshold]", false)]
    [InlineData("//a[b < -$threshold]", true)]
    [InlineData("//a[b * -1 > $threshold * -1]", false)]
    [InlineData("//div[or > total div $threshold]", false)]
    [InlineData("count(//a[b > $threshold]) > 2", true)]
    [InlineData("count(//a[b > $threshold]) < 2", false)]
    [InlineData("//a[@k = 'x > $threshold'][(b + c) div 2 < ($threshold)]", false)]
    [InlineData("count(//a[b > $threshold]) = 0", null)]
    [InlineData("//a[b > $threshold or c < $threshold]", null)]
    public void The_side_of_a_threshold_is_told_or_left_open(string xpath, bool? isUpper) =>
        Assert.Equal(isUpper, ThresholdSide.IsUpper(xpath));

    [Theory]
    [InlineData(Pager + "<override><trigger>check-failed</trigger><action>pager</action><action>alarm</action></override>")]
    [InlineData(Pager + "<override><trigger>check-failed</trigger><action>pager</action><severity>warning</severity></override>")]
    [InlineData(Pager + "<override><trigger>check-failed</trigger><hosts>a</hosts><action>pager</action></override>"
        + "<override><trigger>check-failed</trigger><severity>critical</severity></override>")]
    [InlineData("<override><trigger>disk-full</trigger><hosts>db*</hosts><threshold>95</threshold></override>"
        + "<override><trigger>disk-full</trigger><hosts>db1</hosts><clear-threshold>92</clear-threshold></override>")]
    [InlineData("<override><trigger>disk-full</trigger><hosts>db*, tag: live, ! db-test, my?pc</hosts>"
        + "<item>C:\\My Files</item><for>1m</for></override>")]
    [InlineData(Window + "<series>net.in[My Port, a.b]</series><above>80Mbit/s</above></parameters></condition>"
        + "<trigger><name>t</name><condition>w</condition><clear-threshold>70000000</clear-threshold></trigger>")]
    [InlineData("<!-- a note --><trigger xml:lang='en' xmlns='urn:x' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' "
        + "xsi:type='t'>"
        + "<name><![CDATA[t]]></name>" + Uses + "</trigger>")]
    [InlineData(Hook + "<override><trigger>disk-full</trigger><action>alarm</action><action>w</action></override>")]
    [InlineData(Hook + "<override><trigger>disk-full</trigger><action>log</action><severity>info</severity></override>")]
    [InlineData(Hook + "<action><name>dba</name><class>WebhookAction</class><parameters><url>http://127.0.0.1:1/</url>"
        + "</parameters></action><override><trigger>host-silent</trigger><action>dba</action></override>")]
    [InlineData("<override><trigger>disk-full</trigger><action>alarm</action></override>")]
    [InlineData("<override><trigger>event</trigger><enabled>false</enabled></override>")]
    [InlineData("<trigger><name>event</name><condition>serious-event</condition><for>1m</for></trigger>")]
    [InlineData("<trigger><name>event</name>" + Uses + "</trigger>"
        + "<trigger><name>t</name><condition>serious-event</condition></trigger>")]
    [InlineData("<override><trigger>host-silent</trigger><item>source[id=2]*</item><for>1m</for></override>")]
    [InlineData("<override><trigger>host-silent</trigger><item>poller-1</item><for>1m</for></override>")]
    public void What_is_right_gets_no_warning(string content) => Assert.Empty(Load(Defaults(content)).Problems);

    [Fact]
    public void A_warning_does_not_show_a_secret()
    {
        var hook = "<action><name>log</name><class>WebhookAction</class><parameters token='hunter2'>hunter2"
            + "<url>http://127.0.0.1/</url></parameters></action>";
        var problems = Load(Defaults(hook)).Problems;
        Assert.Equal(2, problems.Count);
        Assert.DoesNotContain("hunter2", string.Concat(problems));
    }

    [Fact]
    public async Task A_file_with_a_slip_keeps_its_meaning_and_the_warning_is_shown()
    {
        const string Falls = "the severity falls from critical to warning";
        var content = Defaults(Pager + Override("<action>pager</action>"));
        await using var head = await TestHead.StartAsync(content);
        await head.StoreAsync(Disks("db1", ("/", 95)));

        Assert.Equal("warning", (string?)(await head.GetJsonAsync("/api/v1/alerts"))[0]!["severity"]);
        Assert.Contains("The configuration has 1 warning", await head.GetTextAsync("/alerts"));
        foreach (var path in new[] { "/config", "/triggers", "/api/v1/config/running" })
        {
            Assert.Contains(Falls, await head.GetTextAsync(path));
        }

        Assert.NotNull(head.Reload(content).Config);
        Assert.Contains(head.Log, line => line.Contains(Falls));
    }

    private static void AssertWarning(string content, string cause)
    {
        var result = Load(content);
        var problem = Assert.Single(result.Problems);
        Assert.Contains(cause, problem.Cause);
        Assert.Equal((2, false, true), (problem.Line, problem.IsError, result.Config is not null));
    }
}
