using System.Xml.XPath;

namespace Argus.Head.Alerting.XPath;

/// <summary>Names a node so that the next report gives it the same name, as in <c>disk/filesystem[mount=/var]</c>.</summary>
internal static class NodeIdentity
{
    /// <summary>An attribute or a text has the path of its element. Empty for the report as a whole.</summary>
    public static string PathOf(XPathNavigator node)
    {
        Stack<string> steps = [];
        for (var at = node.Clone(); at.NodeType != XPathNodeType.Root; at.MoveToParent())
        {
            if (at.NodeType == XPathNodeType.Element && !IsArgus(at, ReportNames.Report))
            {
                steps.Push(IsArgus(at, ReportNames.Probe) ? ProbePath(at.GetAttribute(ReportNames.Name, "")) : Step(at));
            }
        }

        return string.Join('/', steps);
    }

    public static string ProbePath(string name) => name.Bounded();

    /// <summary>Whether a path is that of one of the probes, or of something in it.</summary>
    /// <param name="probes">Their <see cref="ProbePath"/>s.</param>
    public static bool IsWithin(string path, IEnumerable<string> probes) =>
        probes.Any(probe =>
            path.StartsWith(probe, StringComparison.Ordinal) && (path.Length == probe.Length || path[probe.Length] == '/'));

    /// <summary>What to say of a match whose condition has no description.</summary>
    public static string Label(XPathNavigator node)
    {
        var path = PathOf(node).NullIfEmpty() ?? ReportNames.Report;
        var value = node.SelectChildren(XPathNodeType.Element).MoveNext() ? "" : node.Value.Trim();
        return value.Length == 0
            ? path
            : $"{path}{(node.NodeType == XPathNodeType.Attribute ? "/@" + node.Name : "")} is {value}";
    }

    private static bool IsArgus(XPathNavigator element, string name) =>
        element.LocalName == name && element.NamespaceURI == ReportNames.Namespace;

    private static string Step(XPathNavigator element)
    {
        var labels = IdentifyingLabels.Of(element).Select(label => $"[{label.Name}={label.Value.Bounded()}]")
            .Order(StringComparer.Ordinal);
        return element.LocalName.Bounded() + (string.Concat(labels).NullIfEmpty() ?? Position(element));
    }

    // The first has no number, so that it keeps its name when a second appears.
    private static string Position(XPathNavigator element)
    {
        var position = 1;
        for (var sibling = element.Clone(); sibling.MoveToPrevious();)
        {
            position += sibling.LocalName == element.LocalName ? 1 : 0;
        }

        return position == 1 ? "" : $"[{position}]";
    }
}
