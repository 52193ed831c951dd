using System.Xml.XPath;
using Argus.Head.Reports;
using Argus.Head.Text;

namespace Argus.Head.Availability;

/// <summary>What one <c>check</c> element of a report says.</summary>
internal sealed record CheckResult(string Probe, string Name, bool IsUp, string Reason)
{
    public const int MaxInOneReport = 2000;

    private const int MaxTextLength = 300;

    public static IReadOnlyList<CheckResult> In(Report report)
    {
        // Most reports have none, and are spared the tree.
        if (!report.Text.Mentions("<check"u8))
        {
            return [];
        }

        var checks = report.CreateQueryNavigator().Select("/*/*[normalize-space(@name)]/check[@state = 'up' or @state = 'down']");
        return [.. checks.Cast<XPathNavigator>().Take(MaxInOneReport).Select(check => new CheckResult(
            Text(check, "../@name"), Text(check, "@name"), Text(check, "@state") == "up", Text(check, "reason")))];
    }

    private static string Text(XPathNavigator check, string xpath) =>
        check.SelectSingleNode(xpath)?.Value.Trim().Shortened(MaxTextLength).OneLine() ?? "";
}
