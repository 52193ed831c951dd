using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;

namespace Argus.Head.Alerting.XPath;

/// <summary>Text in which each <c>{…}</c> is an XPath from the matched node, and a doubled brace is a brace.</summary>
internal sealed partial class DescriptionTemplate(IReadOnlyList<(string Text, XPathExpression? Value)> parts)
{
    public static DescriptionTemplate Read(ConfigElement element, IXmlNamespaceResolver namespaces)
    {
        List<(string, XPathExpression?)> parts = [];
        foreach (Match token in Token().Matches(element.Text))
        {
            if (token.Groups["xpath"] is { Success: true } xpath)
            {
                parts.Add(("", element.CompileTextXPath(xpath.Value, namespaces)));
            }
            else if (token.Value == "{")
            {
                element.Error($"<{element.Name}> has a {{ that is never closed; write {{{{ for the character itself");
            }
            else
            {
                parts.Add((token.Value is "{{" or "}}" ? token.Value[..1] : WhiteSpace().Replace(token.Value, " "), null));
            }
        }

        return new(parts);
    }

    public string Fill(XPathNavigator node) =>
        string.Concat(parts.Select(part => part.Value is null ? part.Text : (string)node.Evaluate(part.Value)));

    [GeneratedRegex("""\{\{|\}\}|\{(?<xpath>(?>'[^']*'|"[^"]*"|[^}])*)\}|[^{}]+|[{}]""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();
}
