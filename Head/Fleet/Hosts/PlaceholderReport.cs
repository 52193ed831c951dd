using System.Xml.Linq;

namespace Argus.Head.Fleet.Hosts;

/// <summary>Shown as the latest report of a host that has only imported history.</summary>
internal static class PlaceholderReport
{
    public static string Xml(string host, DateTimeOffset historyEnd)
    {
        XNamespace arg = ReportNames.Namespace;
        var note = new XElement(
            "note", $"No Eye has reported on this host yet. Its imported history ends at {Instants.Readable(historyEnd)}.");
        return new XElement(
            arg + ReportNames.Report,
            new XAttribute(XNamespace.Xmlns + ReportNames.Prefix, arg),
            new XAttribute(ReportNames.Host, host),
            new XElement(arg + ReportNames.Probe, new XAttribute(ReportNames.Name, "import"), note)).ToString();
    }
}
