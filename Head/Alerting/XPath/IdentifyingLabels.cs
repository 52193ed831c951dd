using System.Text.RegularExpressions;
using System.Xml.XPath;

namespace Argus.Head.Alerting.XPath;

/// <summary>Picks the parts of an element that say which item it is, and not what state that item is in.</summary>
internal static partial class IdentifyingLabels
{
    /// <summary>The best kind that the element has; empty if only its position tells it from its siblings.</summary>
    public static List<(string Name, string Value)> Of(XPathNavigator element)
    {
        var attributes = Attributes(element);
        return Named(attributes, Naming())
            ?? Named(Leaves(element), NamingChild())
            ?? Named(attributes, Locating())
            ?? Series(element)
            ?? Named(Leaves(element), LocatingChild())
            ?? FirstWord(attributes)
            ?? ListItem(element)
            ?? [];
    }

    private static List<(string Name, string Value)> Attributes(XPathNavigator element)
    {
        List<(string, string)> attributes = [];
        var at = element.Clone();
        for (var found = at.MoveToFirstAttribute(); found; found = at.MoveToNextAttribute())
        {
            if (at.NamespaceURI != ReportNames.Namespace)
            {
                attributes.Add((at.LocalName, at.Value));
            }
        }

        return attributes;
    }

    // A child that is a series is a measurement, and several children of one name are items of their own.
    private static IEnumerable<(string Name, string Value)> Leaves(XPathNavigator element) => element
        .SelectChildren(XPathNodeType.Element).Cast<XPathNavigator>()
        .GroupBy(child => child.LocalName, child => child.Clone())
        .Where(named => named.Count() == 1)
        .Select(named => named.First())
        .Where(child => !child.HasAttributes && IsLeaf(child) && !HoldsList(element, child))
        .Select(child => (child.LocalName, child.Value));

    private static List<(string, string)>? Named(IEnumerable<(string Name, string Value)> parts, Regex names) =>
        parts.Where(part => names.IsMatch(part.Name) && !string.IsNullOrWhiteSpace(part.Value)).ToList() is [_, ..] found
            ? found
            : null;

    private static List<(string, string)>? Series(XPathNavigator element) =>
        element.GetAttribute(ReportNames.DataSource, ReportNames.Namespace) is { Length: > 0 } name
            ? [(ReportNames.DataSource, name)]
            : null;

    private static List<(string, string)>? FirstWord(List<(string Name, string Value)> attributes) =>
        attributes.Where(each => !Changing().IsMatch(each.Name) && IsWord(each.Value))
            .OrderBy(each => each.Name, StringComparer.Ordinal).Take(1).ToList() is [_] found ? found : null;

    // As in <units><unit>nginx</unit><unit>cron</unit></units>.
    private static List<(string, string)>? ListItem(XPathNavigator element)
    {
        var parent = element.Clone();
        parent.MoveToParent();
        var isItem = IsLeaf(element) && IsWord(element.Value)
            && (HoldsList(parent, element) || Listed().IsMatch(element.LocalName)
            || parent.SelectChildren(element.LocalName, element.NamespaceURI).Cast<XPathNavigator>().Skip(1).Any());
        return isItem ? [(".", element.Value)] : null;
    }

    private static bool HoldsList(XPathNavigator parent, XPathNavigator child) =>
        parent.LocalName.EndsWith(child.LocalName + "s", StringComparison.Ordinal)
        || parent.LocalName.EndsWith(child.LocalName + "es", StringComparison.Ordinal);

    private static bool IsLeaf(XPathNavigator element) => !element.SelectChildren(XPathNodeType.Element).MoveNext();

    private static bool IsWord(string value) =>
        value.Trim() is [var first, ..] text && (char.IsLetter(first) || first == '/') && !State().IsMatch(text);

    [GeneratedRegex("^(name|mount|mount-?point|id|key|label|url|target|instance|serial|port)$", RegexOptions.IgnoreCase)]
    private static partial Regex Naming();

    [GeneratedRegex("^(name|mount|mount-?point|id|key|label|url|serial)$", RegexOptions.IgnoreCase)]
    private static partial Regex NamingChild();

    [GeneratedRegex(
        "^(.+[-_](name|id)|dev|device|path|file|host|hostname|address|interface|index|number|slot|bay|core|uuid"
        + "|queue|pool|service)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Locating();

    [GeneratedRegex("^(.+[-_](name|id)|dev|device|path|host|hostname|address|index|slot|bay|uuid)$", RegexOptions.IgnoreCase)]
    private static partial Regex LocatingChild();

    [GeneratedRegex("(^|[-_])(unit|service|process|package|user|host|file|item|name|job|container)$", RegexOptions.IgnoreCase)]
    private static partial Regex Listed();

    [GeneratedRegex(
        "err|oper|admin|stat|health|result|level|severity|mode|phase|value|message|msg|text|reason|detail|info|output|note"
        + "|summary|descr|time|date|since|last|current|version|unit|trend|condition",
        RegexOptions.IgnoreCase)]
    private static partial Regex Changing();

    [GeneratedRegex(
        "^(u|nan|true|false|yes|no|on|off|up|down|ok|good|bad|low|high|warn(ing)?|crit(ical)?|error|fail(ed|ing)?|unknown"
        + "|degraded|(on|off)line|(in)?active|running|stopped|open|closed)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex State();
}
