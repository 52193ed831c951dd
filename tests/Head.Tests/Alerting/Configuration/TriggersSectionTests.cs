using System.Text.RegularExpressions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Configuration;

public sealed class TriggersSectionTests
{
    private const string Mail = "<smtp>127.0.0.1:25</smtp><sender>a@example.org</sender><recipient>b@example.org</recipient>";

    [Theory]
    [InlineData("//ups:load", "", "'ups'")]
    [InlineData("//a[b or not(c[ups:load > 1])]", "", "<namespaces>")]
    [InlineData("//a[matches(., 'x')]", "", "function")]
    [InlineData("//a[. > $limit]", "", "variable")]
    [InlineData("//a[", "", "//a[")]
    [InlineData("//a", "<description>{ups:load}</description>", "'ups'")]
    [InlineData("//a", "<description>{concat(a, nope())}</description>", "function")]
    [InlineData("//a", "<description>{a) or (b}</description>", "cannot be used")]
    [InlineData("//a", "<description>{@name</description>", "never closed")]
    [InlineData("//a", "<key>$k</key>", "variable")]
    [InlineData("//a", "<descripton>x</descripton>", "<descripton> is not known")]
    public void A_faulty_condition_is_an_error_with_its_line(string expression, string more, string cause) =>
        AssertError(Single(expression, more), cause);

    [Theory]
    [InlineData("LogAction", "<log-id>../escape</log-id>", "<log-id> is '../escape'")]
    [InlineData("AlarmAction", "<level>1</level>", "<level> is not known")]
    [InlineData("WebhookAction", "<url>ftp://127.0.0.1/</url>", "http://")]
    [InlineData("WebhookAction", "<url>env:ARGUS_TEST_UNSET</url>", "not set")]
    [InlineData("MailAction", "<smtp>a:b</smtp><sender>a@b</sender><recipient>a@b</recipient>", "<smtp> is 'a:b'")]
    [InlineData("MailAction", "<smtp>a</smtp><sender>a@b</sender>", "<recipient>")]
    [InlineData("MailAction", Mail + "<recipient>the ops team</recipient>", "a mail address")]
    [InlineData("MailAction", Mail + "<security>ssl3</security>", "none, starttls, tls")]
    [InlineData("MailAction", Mail + "<user>u</user>", "needs <password>")]
    [InlineData("MailAction", Mail + "<user>u</user><password>file:absent</password>", "cannot be read")]
    [InlineData("MailAction", Mail + "<ca-file>absent.pem</ca-file>", "certificate")]
    [InlineData("MailAction", Mail + "<group-wait>2h</group-wait>", "at most 1h")]
    [InlineData("WebhookAction", "<url>http://127.0.0.1/</url><format>irc</format>", "json, slack, ntfy, alertmanager")]
    [InlineData("WebhookAction", "<url>http://127.0.0.1/</url><format>ntfy</format>", "must end in a topic")]
    [InlineData("WebhookAction", "<url>http://127.0.0.1/</url><token>a b</token>", "without spaces")]
    [InlineData("WebhookAction", "<url>http://127.0.0.1/</url><group-wait>1s</group-wait>", "<group-wait> is not known")]
    [InlineData("CommandAction", "<program>absent</program>", "the name of a file in")]
    [InlineData("MaleAction", "",
        "neither built in (AlarmAction, CommandAction, LogAction, MailAction, WebhookAction)")]
    [InlineData("System.Xml.XmlDocument, System.Private.Xml", "", "neither built in")]
    public void A_faulty_action_is_an_error_with_its_line(string type, string parameters, string cause) =>
        AssertError($"<triggers>{Action("a", type, parameters)}</triggers>", cause);

    [Fact]
    public void All_errors_are_listed_at_once()
    {
        var problems =
            Load($"<triggers>{Alarm}\n{Alarm}\n{Trigger("t", "<condition>x</condition>\n<for>soon</for>")}</triggers>").Problems;
        Assert.Equal([2, 3, 4], problems.Select(problem => problem.Line));
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData("<triggers/>", 0)]
    [InlineData("<triggers><defaults>true</defaults></triggers>", 12)]
    public void Defaults_apply_without_a_section_or_when_asked_for(string content, int triggers) =>
        Assert.Equal(triggers, Valid(content).Get<TriggerSettings>().Triggers.Count);

    [Fact]
    public void The_defaults_find_full_disks_and_inodes_low_memory_and_failed_probes()
    {
        var report = ReportXml.Report("web1", ReportXml.Probe("queue", "", "error='timed out'") + ReportXml.Probe("p", """
            <filesystem mount="/"><used-percent>91</used-percent><inodes-used-percent>92</inodes-used-percent></filesystem>
            <physical><used-percent>93</used-percent></physical><swap><used-percent>99</used-percent></swap>
            """));
        Assert.Equal(
            ["/ is 91% full", "/ has used 92% of its inodes", "93% of memory is in use", "probe queue failed: timed out"],
            Valid("").Try(report).Matches.Select(match => match.Info));
    }

    [Fact]
    public void A_default_is_replaced_by_name_and_can_be_given_more_actions()
    {
        var config = Valid($"<triggers>{Action("mail", "si.xlab.research.argus.trigger.MailAction", Mail)}"
            + $"<default-action>mail</default-action>{Condition("disk-over-90", "//filesystem[used-percent > 50]")}</triggers>");
        var trigger = config.Try(Disks("web1", ("/", 60))).Matches.Single().Trigger;
        Assert.Equal("disk-full", trigger.Name);
        Assert.Equal(["alarm", "log", "mail"], trigger.Actions.Select(action => action.Name));
    }

    [Fact]
    public void Passwords_and_webhook_addresses_are_masked() => Assert.DoesNotContain("hunter2", Valid(
        $"<triggers>{Action("m", "MailAction", Mail + "<user>u</user><password>hunter2</password>")}"
        + $"{Action("w", "WebhookAction", "<url>http://127.0.0.1/hunter2</url>")}</triggers>").MaskedXml);

    [Fact]
    public void Every_example_in_the_manual_loads()
    {
        var examples = Regex.Matches(
            File.ReadAllText(Checkout.PathOf("docs/triggers.md")), "<argus-config>(.*?)</argus-config>", RegexOptions.Singleline);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(Load(example.Groups[1].Value).Problems));
    }

    private static void AssertError(string content, string cause)
    {
        var problem = Assert.Single(Load("\n\n" + content).Problems);
        Assert.Equal((true, 3), (problem.IsError, problem.Line));
        Assert.Contains(cause, problem.Cause);
    }
}
