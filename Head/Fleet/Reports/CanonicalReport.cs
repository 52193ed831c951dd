using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>
/// Gives every spelling of a report one tree, so that a trigger or a stylesheet is written once: the two top levels,
/// <c>arg:event</c> and the attributes for series and health are in the Argus namespace, and nothing else inside a probe is.
/// </summary>
internal static class CanonicalReport
{
    private const int MostPieces = 20;

    private static readonly XNamespace Argus = ReportNames.Namespace;

    private static readonly string[] SeriesAttributes =
    [
        ReportNames.DataSource, ReportNames.DataSourceDef, ReportNames.Bits, ReportNames.Max, ReportNames.Unit, ReportNames.Graph,
    ];

    public static XPathDocument Load(string xml, bool isCanonical)
    {
        using var reader = XmlReader.Create(new StringReader(xml), SavedXml.ReaderSettings());
        var isInPieces = xml.AsSpan().Count("<![CDATA[") > MostPieces;
        if (isCanonical && !isInPieces)
        {
            return new(reader);
        }

        var report = XElement.Load(reader);
        Rewrite(report);
        if (isInPieces)
        {
            report.DescendantsAndSelf().Where(element => element.Nodes().OfType<XCData>().Any()).ToList().ForEach(JoinText);
        }

        using var rewritten = report.CreateReader();
        return new(rewritten);
    }

    // XPathDocument joins pieces of text one by one, in a time that grows with their square.
    private static void JoinText(XElement element)
    {
        var (nodes, text) = (new List<object>(), new StringBuilder());
        foreach (var node in element.Nodes())
        {
            if (node is XText piece)
            {
                text.Append(piece.Value);
                continue;
            }

            nodes.AddRange(text.ToString(), node);
            text.Clear();
        }

        element.ReplaceNodes(nodes, text.ToString());
    }

    private static void Rewrite(XElement report)
    {
        var events = report.Descendants(Argus + ReportNames.Event).Where(each => each.GetDefaultNamespace() != Argus).ToHashSet();
        foreach (var element in report.DescendantsAndSelf())
        {
            QualifyHealth(element);
        }

        report.DescendantsAndSelf().Attributes("xmlns").Where(declaration => declaration.Value == ReportNames.Namespace).Remove();
        report.Name = Argus + ReportNames.Report;
        report.SetAttributeValue(XNamespace.Xmlns + ReportNames.Prefix, ReportNames.Namespace);
        foreach (var probe in report.Elements()
            .Where(child => child.Name == ReportNames.Probe || child.Name == Argus + ReportNames.Probe))
        {
            probe.Name = Argus + ReportNames.Probe;
            probe.Attribute("xmlns")?.Remove();
            QualifySeriesAttributes(probe);
            foreach (var element in probe.Descendants())
            {
                element.Name = element.Name.Namespace == Argus && !events.Contains(element)
                    ? element.Name.LocalName
                    : element.Name;
                QualifySeriesAttributes(element);
            }
        }
    }

    // Without a reason beside it, any other word is the probe's own, such as a pool's ONLINE.
    private static void QualifyHealth(XElement element)
    {
        if (element.Attribute(Argus + ReportNames.Health) is null
            && element.Attribute(ReportNames.Health)?.Value.Trim().ToLowerInvariant() is { } word
            && (word is "ok" or "warning" or "critical" or "unknown" || element.Attribute(ReportNames.Reason) is not null))
        {
            element.SetAttributeValue(Argus + ReportNames.Health, word);
            element.SetAttributeValue(Argus + ReportNames.Reason, element.Attribute(ReportNames.Reason)?.Value);
        }
    }

    private static void QualifySeriesAttributes(XElement element)
    {
        if (element.Attribute(ReportNames.DataSource) is null && element.Attribute(Argus + ReportNames.DataSource) is null)
        {
            return;
        }

        // The unprefixed ones stay, since a probe may also mean "unit" or "max" as its own.
        foreach (var name in SeriesAttributes.Where(name => element.Attribute(Argus + name) is null))
        {
            element.SetAttributeValue(Argus + name, element.Attribute(name)?.Value);
        }
    }
}
