using System.Xml.Linq;
using System.Xml.Schema;

namespace Argus.Head.Platform.Configuration;

/// <summary>Finds the attributes and text that no section has read. They are warnings, as such files must load.</summary>
internal sealed class UnreadContent(ConfigDocument document)
{
    private const int MaxQuoted = 40;

    // A reader may stop at an error, so what it has left unread then proves nothing.
    private readonly bool _isReadWhole = !document.HasErrors;

    public void Report(XElement element)
    {
        var use = document.UseOf(element);
        if (use.IsForeign || (!use.IsOpened && (use.HasProblem || !_isReadWhole)))
        {
            return;
        }

        foreach (var attribute in element.Attributes().Where(IsSetting))
        {
            document.Add(attribute, isError: false, Describe(attribute, use));
        }

        if (!use.IsOpened && element.HasElements)
        {
            document.Add(element, isError: false, $"what <{element.Name.LocalName}> holds has no effect here; remove it");
            return;
        }

        foreach (var text in use.IsTextRead ? [] : element.Nodes().OfType<XText>())
        {
            ReportLoose(text);
        }

        foreach (var child in element.Elements().Where(child => use.Children.Contains(child.Name.LocalName)))
        {
            Report(child);
        }
    }

    // Namespace declarations, xml: and xsi: attributes are meant for XML tools.
    private static bool IsSetting(XAttribute attribute) => !attribute.IsNamespaceDeclaration
        && attribute.Name.Namespace != XNamespace.Xml && attribute.Name.NamespaceName != XmlSchema.InstanceNamespace;

    private string Describe(XAttribute attribute, ElementUse use)
    {
        var (name, element) = (attribute.Name.LocalName, attribute.Parent!);
        var owner = element.Name.LocalName;
        var value = MayQuote(element) ? SecretMask.Shown(attribute).Shortened(MaxQuoted) : "…";
        var known = use.Children.FirstOrDefault(child => child.Equals(name, StringComparison.OrdinalIgnoreCase));
        var parent = element.Parent;
        var fix = (known, use.Children.Count) switch
        {
            (not null, _) => $"write <{known}>{value}</{known}> inside <{owner}>",
            (_, > 0) => $"remove it. Settings are elements, and <{owner}> takes {string.Join(", ", use.Children.Order())}",
            _ when parent is not null && document.UseOf(parent).Children.Contains(name) && name != owner =>
                $"write <{name}>{value}</{name}> inside <{parent.Name.LocalName}>",
            _ => $"remove it, as <{owner}> takes only its text",
        };
        return $"the attribute {name} of <{owner}> is ignored; {fix}";
    }

    private void ReportLoose(XText text)
    {
        var words = text.Value.TrimStart();
        if (words.Length == 0)
        {
            return;
        }

        var quoted = MayQuote(text.Parent!) ? $" '{SecretMask.WithoutUrlSecrets(words.TrimEnd()).Shortened(MaxQuoted)}'" : "";
        document.Add(
            text,
            isError: false,
            $"the loose text{quoted} in <{text.Parent!.Name.LocalName}> is ignored; "
                + "put it into the element that it is meant for, or into a comment: <!-- … -->",
            linesDown: text.Value.AsSpan(0, text.Value.Length - words.Length).Count('\n'));
    }

    // Viewers see the warnings, and what stands beside a secret may be one that slipped out of its element.
    private bool MayQuote(XElement element) => !element.Elements().Append(element).Any(document.Secrets.Contains);
}
