using System.Xml.Linq;
using Argus.Head.Reports;

namespace Argus.Head.Hosts;

/// <summary>
/// Joins the latest reports of the sources that share a via, so that conditions see all that is known of the host.
/// </summary>
internal static class MergedReport
{
    /// <summary>
    /// The first report's root around the probes of all. Of two scripts, or two Eyes, that name a probe, the later has it.
    /// </summary>
    /// <param name="parts">In the order of the host's sources.</param>
    public static Report Of(IReadOnlyList<(Report Report, TimeSpan Arrived)> parts)
    {
        var roots = parts.Select(part => XElement.Load(part.Report.CreateNavigator().ReadSubtree())).ToList();
        HashSet<(bool IsEye, string Probe)> taken = [];
        foreach (var (part, root) in parts.Zip(roots).OrderByDescending(each => each.First.Arrived))
        {
            var isEye = part.Report.Eye is not null;
            root.Elements().Where(probe =>
                taken.Contains((isEye, probe.Attribute(Eye.Reports.ReportNames.Name)?.Value.Trim() ?? ""))).Remove();
            taken.UnionWith(part.Report.ProbeNames.Select(name => (isEye, name)));
        }

        roots[0].Add(roots.Skip(1).Elements());
        var latest = parts.MaxBy(part => part.Arrived).Report;
        return ReportParser.Parse(roots[0].ToString(SaveOptions.OmitDuplicateNamespaces), latest.Arrival) with
        {
            Time = latest.Time,
        };
    }
}
