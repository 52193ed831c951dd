using System.Xml;
using System.Xml.XPath;
using Argus.Head.Configuration;

namespace Argus.Head.Triggers;

/// <summary>Holds for each node that an expression selects, or once if it gives a true boolean, number or string.</summary>
/// <param name="adjustable">Null if the expression has no threshold.</param>
internal sealed class XPathCondition(XPathExpression expression, DescriptionTemplate? description, XPathExpression? key, ThresholdExpression? adjustable)
    : ITriggerCondition, IThresholdCondition
{
    public string Expression => expression.Expression;

    public static XPathCondition? Read(ConfigElement parameters, IXmlNamespaceResolver namespaces)
    {
        var source = parameters.Required("expression");
        var template = new ThresholdExpression(source?.Text ?? "", namespaces);
        var threshold = parameters.Child("threshold");
        if (source is not null && template.HasThreshold == (threshold is null))
        {
            (threshold ?? source).Error("$threshold in the <expression> and the parameter <threshold> need each other");
        }

        var expression = source?.CompileXPath(template.TextAt(threshold?.AsNumber() ?? 0), namespaces);
        var description = parameters.Child("description") is { Text.Length: > 0 } text ? DescriptionTemplate.Read(text, namespaces) : null;
        var key = parameters.Child("key") is { } keyed ? keyed.CompileTextXPath(keyed.Text, namespaces) : null;
        return expression is null ? null : new(expression, description, key, template.HasThreshold ? template : null);
    }

    public ITriggerCondition? WithThreshold(double threshold) =>
        adjustable is null ? null : new XPathCondition(adjustable.At(threshold), description, key, adjustable);

    public IEnumerable<ConditionMatch> Check(ConditionContext context) => context.Report.Evaluate(expression) switch
    {
        XPathNodeIterator nodes => nodes.Cast<XPathNavigator>().Select(node => Match(node.Clone(), NodeIdentity.Label)),
        true or double and (> 0 or < 0) => [Match(context.Report, _ => expression.Expression)],
        string { Length: > 0 } text => [Match(context.Report, _ => text)],
        _ => [],
    };

    private ConditionMatch Match(XPathNavigator node, Func<XPathNavigator, string> describe) =>
        new(description?.Fill(node) ?? describe(node))
        {
            Node = node,
            Key = key is not null && node.Evaluate(key) is string { Length: > 0 } text ? text : null,
        };
}
