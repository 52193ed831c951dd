using System.Xml;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration.Editing;

/// <summary>
/// Reads XML into a tree whose nodes remember how they were written, and writes it back. LINQ to XML alone would change quotes,
/// entities and the spacing inside tags. Elements have only their local names, and attributes stay in the remembered tags.
/// </summary>
internal static class XmlSource
{
    /// <summary>Gives a holder of the root element and of all that stands around it.</summary>
    /// <exception cref="XmlException">The text is not well-formed.</exception>
    public static XElement Parse(string text)
    {
        var xml = text.TrimStart();
        var open = new XElement("document");
        open.AddAnnotation(new Spelling(text[..^xml.Length], ""));
        var tokens = Tokens(xml);
        foreach (var (index, token) in tokens.Index())
        {
            var written = xml[token.Start..(index + 1 < tokens.Count ? tokens[index + 1].Start : xml.Length)];
            if (token.Node is null)
            {
                open.Annotation<Spelling>()!.End = written;
                open = open.Parent!;
                continue;
            }

            token.Node.AddAnnotation(new Spelling(written, null));
            open.Add(token.Node);
            open = token.Node is XElement element && !written.EndsWith("/>", StringComparison.Ordinal) ? element : open;
        }

        return open;
    }

    /// <param name="reached">Is told of each element, with the text before it.</param>
    public static string Write(XElement document, Action<XElement, StringBuilder> reached)
    {
        var text = new StringBuilder();
        Write(document, text, reached);
        return text.ToString();
    }

    private static void Write(XNode node, StringBuilder text, Action<XElement, StringBuilder> reached)
    {
        var spelling = node.Annotation<Spelling>();
        if (node is not XElement element)
        {
            text.Append(spelling?.Start ?? Escaped(((XText)node).Value));
            return;
        }

        reached(element, text);
        var (start, end) = spelling switch
        {
            null => ($"<{element.Name}>", $"</{element.Name}>"),
            { End: null } when element.FirstNode is not null =>
                (spelling.Start[..^2].TrimEnd() + ">", $"</{spelling.Start[1..].Split(' ', '\t', '\n', '\r', '/')[0]}>"),
            _ => (spelling.Start, spelling.End),
        };
        text.Append(start);
        foreach (var child in element.Nodes())
        {
            Write(child, text, reached);
        }

        text.Append(end);
    }

    private static string Escaped(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    // An end tag has no node.
    private static List<(int Start, XNode? Node)> Tokens(string xml)
    {
        List<int> lineStarts = [0, .. Enumerable.Range(1, xml.Length)
            .Where(next => xml[next - 1] == '\n' || (xml[next - 1] == '\r' && xml.AsSpan(next) is not ['\n', ..]))];
        using var reader = XmlReader.Create(new StringReader(xml));
        var place = (IXmlLineInfo)reader;
        List<(int, XNode?)> tokens = [];
        while (reader.Read())
        {
            // The reader's position is that of the name or the content, after the opening marks.
            (string Marks, XNode? Node) token = reader.NodeType switch
            {
                XmlNodeType.Element => ("<", new XElement(reader.LocalName)),
                XmlNodeType.EndElement => ("</", null),
                XmlNodeType.Comment => ("<!--", new XComment("")),
                XmlNodeType.XmlDeclaration or XmlNodeType.ProcessingInstruction => ("<?", new XComment("")),
                XmlNodeType.CDATA => ("<![CDATA[", new XText(reader.Value)),
                _ => ("", new XText(reader.Value)),
            };
            tokens.Add((lineStarts[place.LineNumber - 1] + place.LinePosition - 1 - token.Marks.Length, token.Node));
        }

        return tokens;
    }

    /// <param name="start">An element's start tag, or all of another node.</param>
    /// <param name="end">Null for an element without an end tag.</param>
    private sealed class Spelling(string start, string? end)
    {
        public string Start => start;

        public string? End { get; set; } = end;
    }
}
