using System.Xml;
using System.Xml.XPath;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>As much of a report as a page can show. It is cut before the tree is built, which takes the memory.</summary>
internal static class ReportExcerpt
{
    /// <returns>With the limits that it exceeded.</returns>
    public static (XPathNavigator Shown, List<Limit> Exceeded) Of(Report report, LimitSettings limits)
    {
        var (most, longest) = (limits[Limit.ShownNodes], limits[Limit.ShownValueLength]);
        var (sizes, longestFound) = report.Xml.Length <= Math.Min(most, longest) ? ([], 0) : Measure(report.Xml);
        List<Limit> exceeded = sizes.Sum() > most ? [Limit.ShownNodes] : [];
        if (longestFound > longest)
        {
            exceeded.Add(Limit.ShownValueLength);
        }

        var excerpt = exceeded.Count == 0 ? null : Cut(report.Xml, most, Share(sizes, most), longest);
        return (excerpt is null ? report.CreateNavigator() : CanonicalReport.Load(excerpt, report.IsCanonical).CreateNavigator(),
            exceeded);
    }

    private static XmlReader Open(string xml) => XmlReader.Create(new StringReader(xml), SavedXml.ReaderSettings());

    private static bool IsText(XmlReader reader) =>
        reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;

    /// <returns>The nodes of each child of the root, and the length of the longest name or value.</returns>
    private static (List<int> Sizes, int Longest) Measure(string xml)
    {
        using var reader = Open(xml);
        var (sizes, longest, text) = (new List<int> { 0 }, 0, 0);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: 1 })
            {
                sizes.Add(0);
            }

            // Pieces of text with no element between them are shown as one.
            text = reader.NodeType switch
            {
                XmlNodeType.Element or XmlNodeType.EndElement => 0,
                _ => text + (IsText(reader) ? reader.Value.Length : 0),
            };
            sizes[^1] += reader.Depth == 0 || IsText(reader) || reader.NodeType == XmlNodeType.EndElement
                ? 0
                : 1 + reader.AttributeCount;
            longest = Math.Max(longest, Math.Max(text, reader.Name.Length));
            while (reader.MoveToNextAttribute())
            {
                longest = Math.Max(longest, Math.Max(reader.Name.Length, reader.Value.Length));
            }
        }

        return (sizes, longest);
    }

    /// <summary>The most nodes that a probe may have. Small probes stay whole, so that a large one cannot hide them.</summary>
    private static int Share(List<int> sizes, int most)
    {
        sizes.Sort();
        for (var (index, left) = (0, most); index < sizes.Count; left -= sizes[index++])
        {
            if (left / (sizes.Count - index) is var share && sizes[index] > share)
            {
                return share;
            }
        }

        return most;
    }

    private static string Cut(string xml, int most, int share, int longest)
    {
        var excerpt = new StringBuilder();
        using var reader = Open(xml);
        using var writer = XmlWriter.Create(
            excerpt, new() { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize });
        var (left, text) = (share, new StringBuilder());
        reader.MoveToContent();
        do
        {
            if (reader.NodeType is XmlNodeType.Element or XmlNodeType.EndElement && text.Length > 0)
            {
                writer.WriteString(text.ToString().Shortened(longest));
                text.Clear();
            }

            while (reader.NodeType == XmlNodeType.Element && !Fits())
            {
                reader.Skip();
            }

            if (reader.NodeType == XmlNodeType.Element)
            {
                WriteStart(reader, writer, longest);
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                writer.WriteEndElement();
            }
            else if (IsText(reader) && reader.Depth > 1 && text.Length <= longest
                && (left >= 0 || reader.NodeType != XmlNodeType.Whitespace))
            {
                text.Append(reader.Value);
            }
        }
        while (reader.Read());
        writer.Flush();
        return excerpt.ToString();

        // A probe's own tag is kept while there is any room, so that its name is shown.
        bool Fits()
        {
            var size = reader.Depth == 0 ? 0 : 1 + reader.AttributeCount;
            left = (reader.Depth == 1 ? Math.Max(share, size) : left) - size;
            most -= left >= 0 ? size : 0;
            return reader.Depth == 0 || (left >= 0 && most >= 0 && reader.Name.Length <= longest);
        }
    }

    private static void WriteStart(XmlReader reader, XmlWriter writer, int longest)
    {
        var isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, reader.NamespaceURI);
        while (reader.MoveToNextAttribute())
        {
            // XML's own attributes would not be valid once cut, and are not shown.
            var isOfXml = reader.Name == "xmlns" || reader.Prefix == "xmlns" || reader.Name == "xml:space";
            if (reader.Name.Length <= longest)
            {
                var value = isOfXml ? reader.Value : reader.Value.Shortened(longest);
                writer.WriteAttributeString(reader.Prefix, reader.LocalName, reader.NamespaceURI, value);
            }
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }
}
