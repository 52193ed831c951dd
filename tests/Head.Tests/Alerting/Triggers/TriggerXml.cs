using System.Security;
using System.Text;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Reports;
using Argus.Head.Hosting;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Tests.Alerting.Triggers;

/// <summary>Builds and tries the triggers sections of tests.</summary>
internal static class TriggerXml
{
    public const string Alarm = "<action><name>alarm</name><class>AlarmAction</class></action>";

    public static string Condition(string name, string expression, string more = "") =>
        $"<condition><name>{name}</name><class>XPathCondition</class><parameters>"
        + $"<expression>{SecurityElement.Escape(expression)}</expression>{more}</parameters></condition>";

    public static string Action(string name, string type, string parameters, string more = "") =>
        $"<action><name>{name}</name><class>{type}</class><parameters>{parameters}</parameters>{more}</action>";

    public static string Trigger(string name, string content) => $"<trigger><name>{name}</name>{content}</trigger>";

    public static string Defaults(string content) => $"<triggers><defaults>true</defaults>{content}</triggers>";

    /// <summary>An override of the default trigger disk-full.</summary>
    public static string Override(string content) => $"<override><trigger>disk-full</trigger>{content}</override>";

    /// <summary>A whole section with one trigger, "t".</summary>
    public static string Single(string expression, string more = "") =>
        $"<triggers>{Condition("c", expression, more)}{Trigger("t", "<condition>c</condition>")}</triggers>";

    public static string Disks(string host, params (string Mount, double Used)[] disks) =>
        ReportXml.Report(
            host, ReportXml.Probe("disk", string.Concat(disks.Select(disk => ReportXml.Disk(disk.Mount, disk.Used)))));

    public static ConfigResult Load(string content, string file = "argus-config.xml") =>
        HeadSections.Loader.Load(file, Encoding.UTF8.GetBytes($"<argus-config>{content}</argus-config>"));

    public static HeadConfig Valid(string content, string file = "argus-config.xml")
    {
        var result = Load(content, file);
        Assert.True(result.Config is not null, string.Join('\n', result.Problems));
        return result.Config;
    }

    public static Findings Try(this HeadConfig config, string report) =>
        config.Evaluate(ReportParser.Parse(report, TestHead.Start));

    public static Findings TryProbe(this HeadConfig config, string content) =>
        config.Try(ReportXml.Report("web1", ReportXml.Probe("p", content)));
}
