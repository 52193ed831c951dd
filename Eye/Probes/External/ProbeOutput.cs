using System.Xml;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.External;

/// <summary>Turns what a program printed into an <c>arg:probe</c> element that cannot spoil the report around it.</summary>
internal static class ProbeOutput
{
    private const int MaxDepth = 50;
    private const int ExcerptLength = 80;

    // No Head can be set to take more attributes, and the time to build an element grows with the square of their number.
    private const int MaxAttributes = 100_000;

    /// <exception cref="ProbeException">The output is not a probe or its contents.</exception>
    public static XElement Parse(byte[] output, string defaultName)
    {
        var text = "";
        try
        {
            text = SavedXml.Decode(output).Text;
            RequireWithinLimits(text);
            var nodes = ReadNodes(text);
            return nodes.OfType<XElement>().Any() ? Wrap(nodes, defaultName) : throw NotXml(text);
        }
        catch (XmlException e)
        {
            throw new ProbeException($"printed malformed XML: {SavedXml.Explain(e, text)}");
        }
    }

    private static ProbeException NotXml(string text) => new(string.IsNullOrWhiteSpace(text)
        ? "printed nothing"
        : $"printed no XML element: {SafeText.Excerpt(text, ExcerptLength)}");

    private static XElement Wrap(List<XNode> nodes, string defaultName)
    {
        if (nodes.OfType<XElement>().ToList() is [{ Name.LocalName: ReportNames.Probe } whole]
            && whole.Name.NamespaceName is "" or ReportNames.Namespace)
        {
            return nodes.OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value)) is { } stray
                ? throw new ProbeException($"printed text outside arg:probe: {SafeText.Excerpt(stray.Value, ExcerptLength)}")
                : Adopt(whole, defaultName);
        }

        return Checked(ProbeElement.Of(defaultName, nodes));
    }

    private static XElement Adopt(XElement whole, string defaultName)
    {
        var name = whole.Attribute(ReportNames.Name)?.Value;
        var attributes = whole.Attributes()
            .Where(a => a.Name != ReportNames.Name && a.Name != XNamespace.Xmlns + ReportNames.Prefix);
        return Checked(ProbeElement.Of(string.IsNullOrWhiteSpace(name) ? defaultName : name, attributes, whole.Nodes()));
    }

    private static XElement Checked(XElement probe)
    {
        if (probe.Descendants(ProbeElement.Name).Any())
        {
            throw new ProbeException("printed more than a single arg:probe element or its contents");
        }

        return probe.Attribute(ReportNames.Name)!.Value.Length > ReportFormat.MaxSeriesNameLength
            ? throw new ProbeException($"gave itself a name of over {ReportFormat.MaxSeriesNameLength} characters")
            : probe;
    }

    private static void RequireWithinLimits(string text)
    {
        using var reader = Open(text);
        while (reader.Read())
        {
            if (reader.Depth > MaxDepth)
            {
                throw new ProbeException($"printed XML nested deeper than the limit of {MaxDepth} levels");
            }

            if (reader.AttributeCount > MaxAttributes)
            {
                throw new ProbeException(
                    $"printed an element with {reader.AttributeCount:N0} attributes, more than any Head takes");
            }
        }
    }

    private static List<XNode> ReadNodes(string text)
    {
        using var reader = Open(text);
        var nodes = new List<XNode>();
        reader.Read();
        while (!reader.EOF)
        {
            nodes.Add(XNode.ReadFrom(reader));
        }

        return nodes;
    }

    private static XmlReader Open(string text)
    {
        var settings = SavedXml.ReaderSettings();
        settings.ConformanceLevel = ConformanceLevel.Fragment;
        settings.IgnoreProcessingInstructions = true;
        var namespaces = new XmlNamespaceManager(new NameTable());
        namespaces.AddNamespace(ReportNames.Prefix, ReportNames.Namespace);
        return XmlReader.Create(new StringReader(text), settings, new XmlParserContext(null, namespaces, null, XmlSpace.None));
    }
}
