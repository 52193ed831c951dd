using System.Xml.XPath;
using Argus.Head.Alerting.XPath;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Holds for each element whose <c>arg:health</c> is not ok, at the severity that it gives.</summary>
internal sealed class HealthCondition : IQueryCondition
{
    private static readonly XPathExpression Marked = XPathExpression.Compile(
        "//*[@arg:health]", ConfigXPath.ReadNamespaces(null));

    public string Query => $"<{nameof(HealthCondition)}>";

    public IEnumerable<ConditionMatch> Check(ConditionContext context) =>
        from node in context.Report.Select(Marked).Cast<XPathNavigator>()
        let health = Attribute(node, ReportNames.Health)
        where !health.Equals("ok", StringComparison.OrdinalIgnoreCase)
        select Match(node.Clone(), health);

    // Unknown is no recovery, and neither is a misspelt word.
    private static ConditionMatch Match(XPathNavigator node, string health)
    {
        var word = health.ToLowerInvariant();
        var state = word is "warning" or "critical" or "unknown"
            ? word
            : $"'{health.Shortened(40)}', which is none of ok, warning, critical and unknown";
        var reason = Attribute(node, ReportNames.Reason);
        var info = (reason, word) switch
        {
            ("", _) => $"the health of {Subject(node)} is {state}",
            (_, "warning" or "critical") => $"{Subject(node)}: {reason}",
            _ => $"the health of {Subject(node)} is {state}: {reason}",
        };
        return new(info) { Node = node, Severity = word == "critical" ? Severity.Critical : Severity.Warning };
    }

    private static string Subject(XPathNavigator node) => node.GetAttribute(ReportNames.Name, "").Trim() switch
    {
        "" => NodeIdentity.PathOf(node).NullIfEmpty() ?? "the host",
        var name => $"{node.LocalName} {name.Shortened(100)}",
    };

    private static string Attribute(XPathNavigator node, string name) => node.GetAttribute(name, ReportNames.Namespace).Trim();
}
