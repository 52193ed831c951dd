using System.Xml;
using System.Xml.XPath;
using Argus.Head.Alerting.XPath;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Holds for each node that an expression selects, or once if it gives a true boolean, number or string.</summary>
/// <param name="xpath">The expression as it was written.</param>
/// <param name="adjustable">Null if the expression has no threshold.</param>
internal sealed class XPathCondition(
    string xpath, XPathExpression expression, DescriptionTemplate? description, XPathExpression? key,
    ThresholdExpression? adjustable, IXmlNamespaceResolver namespaces)
    : IQueryCondition, IThresholdCondition
{
    private readonly Lazy<XPathExpression?> _traced = new(() => StringFunctions.CompileTraced(xpath, namespaces));

    public string Expression => xpath;

    public string Query => field ??= xpath + string.Concat(namespaces.GetNamespacesInScope(XmlNamespaceScope.ExcludeXml)
        .Where(prefix => xpath.Contains($"{prefix.Key}:", StringComparison.Ordinal)).Select(prefix => $"\0{prefix}"));

    public ThresholdBound? Bound => adjustable?.IsUpper is { } isUpper ? new(isUpper, Threshold) : null;

    private Quantity Threshold { get; init; }

    private XPathExpression? NeedsOverride { get; init; }

    public static XPathCondition? Read(ConfigElement parameters, IXmlNamespaceResolver namespaces)
    {
        var source = parameters.Required("expression");
        var template = new ThresholdExpression(source?.Text ?? "");
        var threshold = parameters.Child("threshold");
        if (source is not null && template.HasThreshold == (threshold is null))
        {
            (threshold ?? source).Error("$threshold in the <expression> and the parameter <threshold> need each other");
        }

        var number = threshold?.AsNumber() ?? 0;
        var expression = source?.CompileXPath(template.TextAt(number), namespaces, source.Text);
        if (expression is not null)
        {
            WarnOfBadStart(source!);
        }

        var description = parameters.Child("description") is { Text.Length: > 0 } text
            ? DescriptionTemplate.Read(text, namespaces)
            : null;
        var key = parameters.Child("key") is { } keyed ? keyed.CompileTextXPath(keyed.Text, namespaces) : null;
        var needsOverride = parameters.Child("needs-override") is { } test && test.CompileXPath(test.Text, namespaces) is not null
            ? test.CompileXPath($"boolean({test.Text})", namespaces, test.Text)
            : null;
        var adjustable = template.HasThreshold ? template : null;
        return expression is null
            ? null
            : new(template.TextAt(number), expression, description, key, adjustable, namespaces)
            {
                Threshold = Quantity.Parse(number.ToString(CultureInfo.InvariantCulture)) ?? default,
                NeedsOverride = needsOverride,
            };
    }

    public ICondition? WithThreshold(Quantity threshold) => adjustable?.TextAt(threshold.Value) is not { } text
        ? null
        : new XPathCondition(text, StringFunctions.Compile(text, namespaces), description, key, adjustable, namespaces)
        {
            Threshold = threshold,
            NeedsOverride = NeedsOverride,
        };

    public IEnumerable<ConditionMatch> Check(ConditionContext context) => Find(context.Report, expression);

    public bool IsEmptyTraced(XPathNavigator report) => _traced.Value is { } traced && !Find(report, traced).Any();

    // A report's root has the one child arg:report, which holds arg:probe.
    private static void WarnOfBadStart(ConfigElement source)
    {
        var terms = XPathTerm.Parse(source.Text);
        var (slashes, steps) = terms is [{ Text: "/" or "//" } first, .. var rest] ? (first.Text, rest) : ("", terms);
        if (steps is not [{ Text: var name }, ..] || !char.IsLetter(name[0]) || name.Contains(':')
            || steps is [_, { Text: "(" or "::" }, ..])
        {
            return;
        }

        if (name is ReportNames.Report or ReportNames.Probe)
        {
            source.Warn($"{slashes}{name} selects nothing, as that element is in the Argus namespace; "
                + $"write //{ReportNames.Prefix}:{name}");
        }
        else if (slashes != "//")
        {
            source.Warn(
                $"{slashes}{name} selects nothing, as the path starts at the report's root; write //{name} to look everywhere");
        }
    }

    private IEnumerable<ConditionMatch> Find(XPathNavigator report, XPathExpression query) => report.Evaluate(query) switch
    {
        XPathNodeIterator nodes => nodes.Cast<XPathNavigator>().Select(node => Match(node.Clone(), NodeIdentity.Label)),
        true or double and (> 0 or < 0) => [Match(report, _ => xpath)],
        string { Length: > 0 } text => [Match(report, _ => text)],
        _ => [],
    };

    private ConditionMatch Match(XPathNavigator node, Func<XPathNavigator, string> describe) =>
        new(description?.Fill(node) ?? describe(node))
        {
            Node = node,
            Key = key is not null && node.Evaluate(key) is string { Length: > 0 } text ? text : null,
            NeedsOverride = NeedsOverride is not null && node.Evaluate(NeedsOverride) is true,
        };
}
