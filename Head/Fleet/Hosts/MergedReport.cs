using System.Xml.Linq;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>Joins the latest reports of the sources that share a via, so that conditions see the whole host.</summary>
internal static class MergedReport
{
    /// <summary>The attribute that tells which part a probe came from, where several have a probe of that name.</summary>
    public const string Part = "part";

    /// <summary>The first report's root around all probes. Of two unnamed scripts with one probe, the later wins.</summary>
    /// <param name="parts">In the order of the host's sources.</param>
    public static Report Of(IReadOnlyList<(Report Report, TimeSpan Arrived)> parts)
    {
        var roots = parts.Select(part => XElement.Load(part.Report.CreateNavigator().ReadSubtree())).ToList();
        HashSet<string> taken = [];
        var unnamed = parts.Zip(roots).Where(each => each.First.Report is { Eye: null, Sender: null });
        foreach (var (part, root) in unnamed.OrderByDescending(each => each.First.Arrived))
        {
            root.Elements().Where(probe => taken.Contains(NameOf(probe))).Remove();
            taken.UnionWith(part.Report.ProbeNames);
        }

        HashSet<string> seen = [];
        foreach (var (index, root) in roots.Index())
        {
            foreach (var probe in root.Elements().Where(probe => seen.Contains(NameOf(probe))))
            {
                probe.SetAttributeValue(XName.Get(Part, ReportNames.Namespace), index);
            }

            seen.UnionWith(root.Elements().Select(NameOf));
        }

        roots[0].Add(roots.Skip(1).Elements());
        var latest = parts.MaxBy(part => part.Arrived).Report;
        return ReportParser.Parse(roots[0].ToString(SaveOptions.OmitDuplicateNamespaces), latest.Arrival) with
        {
            Time = latest.Time,
        };
    }

    private static string NameOf(XElement probe) => probe.Attribute(ReportNames.Name)?.Value.Trim() ?? "";
}
