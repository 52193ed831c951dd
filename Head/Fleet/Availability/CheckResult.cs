using System.Xml.XPath;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Availability;

/// <summary>What one <c>check</c> element of a report says.</summary>
internal sealed record CheckResult(string Probe, string Name, bool IsUp, string Reason)
{
    private const int MaxTextLength = 300;

    /// <summary>At most one more than a host may have, which is enough to tell that it has too many.</summary>
    public static IReadOnlyList<CheckResult> In(Report report, LimitSettings limits)
    {
        // Most reports have none, so no XML tree is built for them.
        if (!report.Text.Mentions("<check"u8))
        {
            return [];
        }

        var checks = report.CreateQueryNavigator().Select("/*/*[normalize-space(@name)]/check[@state = 'up' or @state = 'down']");
        var results = checks.Cast<XPathNavigator>().Select(check => new CheckResult(
            Text(check, "../@name"), Text(check, "@name"), Text(check, "@state") == "up", Text(check, "reason")));
        return [.. results.DistinctBy(result => (result.Probe, result.Name)).Take(limits[Limit.ChecksPerHost] + 1)];
    }

    private static string Text(XPathNavigator check, string xpath) =>
        check.SelectSingleNode(xpath)?.Value.Trim().Shortened(MaxTextLength).OneLine() ?? "";
}
