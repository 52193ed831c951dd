using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration.Editing;

/// <summary>
/// A configuration's text while a form changes it. What is not changed stays as it was written, and what is added takes the
/// file's indentation.
/// </summary>
internal sealed class ConfigDraft
{
    private readonly XElement _document;
    private readonly string _indent;

    /// <exception cref="System.Xml.XmlException">The text is not well-formed.</exception>
    public ConfigDraft(string text)
    {
        Original = text.Replace("\r\n", "\n");
        _document = XmlSource.Parse(Original);
        _indent = Root.Elements().Select(IndentOf).FirstOrDefault(indent => indent?.Length > 0) ?? "  ";
    }

    /// <summary>With line feeds alone, like the text that it writes.</summary>
    public string Original { get; }

    public XElement Root => _document.Elements().First();

    /// <summary>Notes which field of a form an element was made from, so that an error on its line can mark that field.</summary>
    public static XElement FromField(string field, XElement element)
    {
        element.AddAnnotation(new Origin(field));
        return element;
    }

    /// <summary>Some of a section's elements, if there is such a section.</summary>
    public IEnumerable<XElement> All(string section, string name) => Root.Elements(section).Elements(name);

    /// <summary>The section, which is added if it is missing.</summary>
    public XElement Section(string name) => Root.Element(name) ?? Append(Root, new(name));

    public XElement Append(XElement parent, XElement child)
    {
        var last = parent.Elements().LastOrDefault();
        if (last is not null && !child.HasElements && !parent.Nodes().Any(IsLineBreak))
        {
            last.AddAfterSelf(child);
            return child;
        }

        var outer = IndentNear(parent);
        var indent = (last is null ? null : IndentOf(last)) ?? outer + _indent;
        if (!IsLineBreak(parent.LastNode))
        {
            parent.Add(LineBreak(outer));
        }

        parent.LastNode!.AddBeforeSelf(LineBreak(indent), Indented(child, indent));
        return child;
    }

    public void InsertAfter(XElement sibling, XElement child) =>
        WithComments(sibling)[^1].AddAfterSelf(LineBreak(IndentNear(sibling)), Indented(child, IndentNear(sibling)));

    public void InsertBefore(XElement sibling, XElement child) =>
        WithComments(sibling)[0].AddBeforeSelf(Indented(child, IndentNear(sibling)), LineBreak(IndentNear(sibling)));

    /// <summary>Gives a child the value of <paramref name="setting"/>, or adds that. Null removes the child.</summary>
    public void Set(XElement parent, string name, XElement? setting)
    {
        switch (parent.Element(name), setting)
        {
            case (null, not null):
                Append(parent, setting);
                break;
            case ({ } old, null):
                Remove(old);
                break;
            case ({ } old, not null):
                SetText(old, setting);
                break;
        }
    }

    public static void SetText(XElement element, XElement setting)
    {
        if (element.Value.Trim() != setting.Value)
        {
            element.Nodes().OfType<XText>().Remove();
            element.Add(new XText(setting.Value));
            element.AddAnnotation(setting.Annotation<Origin>() ?? new(setting.Name.LocalName));
        }
    }

    /// <summary>Its line goes with it, but no comment outside it does.</summary>
    public static void Remove(XElement element)
    {
        if (IsLineBreak(element.PreviousNode) && IsLineBreak(element.NextNode) && element.PreviousNode is XText before)
        {
            var kept = before.Value[..before.Value.LastIndexOf('\n')] + ((XText)element.NextNode!).Value;
            element.NextNode.Remove();
            before.ReplaceWith(new XText(kept));
        }

        element.Remove();
    }

    /// <summary>Puts siblings into this order, in the places that they have now. Their comments move with them.</summary>
    public static void Reorder(IReadOnlyList<XElement> order)
    {
        var blocks = order.ToDictionary(element => element, WithComments);
        List<XElement> places = [];
        foreach (var element in order.InDocumentOrder().ToList())
        {
            places.Add(new("place"));
            blocks[element][0].AddBeforeSelf(places[^1]);
            blocks[element].Remove();
        }

        foreach (var (place, element) in places.Zip(order))
        {
            place.ReplaceWith(blocks[element]);
        }
    }

    /// <returns>The text, and the field that each of its new lines was made from, by line number.</returns>
    public (string Text, IReadOnlyDictionary<int, string> Fields) Write()
    {
        Dictionary<int, string> fields = [];
        var text = XmlSource.Write(_document, (element, before) =>
        {
            if (element.Annotation<Origin>() is { } origin)
            {
                fields[before.ToString().AsSpan().Count('\n') + 1] = origin.Field;
            }
        });
        return (text, fields);
    }

    private static XText LineBreak(string indent) => new("\n" + indent);

    private static bool IsSpace(XNode? node) => node is XText text && string.IsNullOrWhiteSpace(text.Value);

    private static bool IsLineBreak(XNode? node) => IsSpace(node) && ((XText)node!).Value.Contains('\n');

    private static string? IndentOf(XElement element) =>
        IsLineBreak(element.PreviousNode) ? ((XText)element.PreviousNode!).Value.Split('\n')[^1] : null;

    // An element's comments stand on the lines just above it, or end its own line.
    private static List<XNode> WithComments(XElement element)
    {
        List<XNode> nodes = [element];
        while (nodes[0].PreviousNode is XText { PreviousNode: XComment comment } gap && IsSpace(gap)
            && gap.Value.Count('\n') <= 1 && IsLineBreak(comment.PreviousNode))
        {
            nodes.InsertRange(0, [comment, gap]);
        }

        var after = element.NodesAfterSelf()
            .TakeWhile(node => node is XComment || (IsSpace(node) && !IsLineBreak(node))).ToList();
        var endsLine = IsLineBreak((after.LastOrDefault() ?? element).NextNode);
        return endsLine ? [.. nodes, .. after] : nodes;
    }

    private string IndentNear(XElement element) =>
        element == Root ? "" : IndentOf(element) ?? IndentNear(element.Parent!) + _indent;

    private XElement Indented(XElement element, string indent)
    {
        foreach (var child in element.Elements().ToList())
        {
            child.AddBeforeSelf(LineBreak(indent + _indent));
            Indented(child, indent + _indent);
        }

        element.Add(element.HasElements ? LineBreak(indent) : null);
        return element;
    }

    private sealed record Origin(string Field);
}
