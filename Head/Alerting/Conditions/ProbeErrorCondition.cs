using System.Xml.XPath;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Reports;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Holds for each probe that has failed. A polled device that does not answer is critical.</summary>
internal sealed class ProbeErrorCondition : IQueryCondition
{
    private static readonly XPathExpression Failed =
        XPathExpression.Compile("/arg:report/arg:probe[normalize-space(@error)]", ConfigXPath.ReadNamespaces(null));

    private static readonly char[] Spaces = [' ', '\t', '\r', '\n'];

    public string Query => $"<{nameof(ProbeErrorCondition)}>";

    public IEnumerable<ConditionMatch> Check(ConditionContext context) =>
        from node in context.Report.Select(Failed).Cast<XPathNavigator>()
        let probe = new ProbeOutcome(
            node.GetAttribute(ReportNames.Name, "").Trim(), node.GetAttribute(ReportNames.Error, "").Trim())
        select new ConditionMatch(
            $"probe {probe.Name} failed: {string.Join(' ', probe.Error!.Split(Spaces, StringSplitOptions.RemoveEmptyEntries))}")
        {
            Node = node.Clone(),
            Severity = probe.IsUnanswered() ? Severity.Critical : null,
        };
}
