using System.Xml;

namespace Argus.Eye.Reports;

/// <summary>Fails the probes that would have a whole report refused, so that the rest arrive.</summary>
internal static class ReportLimiter
{
    // For the root's attributes, which are not known here.
    private const int HeaderBytes = 32 << 10;

    public static List<XElement> Within(ReportLimits limits, IEnumerable<XElement> probes)
    {
        var root = new XElement(ReportNames.Report, OutgoingReport.PrefixDeclaration(), probes);
        Apply(limits, root, HeaderBytes);
        var fitted = root.Elements().ToList();
        root.RemoveNodes();
        return fitted;
    }

    /// <returns>The probes that it failed.</returns>
    public static List<XElement> Apply(ReportLimits limits, XElement report, int reservedBytes = 0)
    {
        List<XElement> failed = [];
        foreach (var probe in report.Elements().ToList())
        {
            if (ProblemOf(probe, limits) is { } problem)
            {
                failed.Add(Fail(probe, problem));
            }
        }

        var cited = $"(limit {ReportLimits.ElementsName}: {limits.Elements:N0})";
        FailLargest((long)report.Elements().Sum(CountNodes) - limits.Elements, CountNodes, count =>
            $"its {count:N0} elements do not fit in the report {cited}");
        FailLargest(report.Elements().Sum(CountAttributes) - 2L * limits.Elements, CountAttributes, count =>
            $"its {count:N0} attributes do not fit in the report, which may have twice as many as elements {cited}");
        FailLargest((long)WritableSize(report, failed) + reservedBytes - limits.Size, SizeInReport, size =>
            $"its {size:N0} bytes do not fit in the report (limit {ReportLimits.SizeName}: {limits.Size:N0})");
        return failed;

        void FailLargest(long excess, Func<XElement, int> measure, Func<int, string> cause)
        {
            if (excess <= 0)
            {
                return;
            }

            var left = report.Elements().Except(failed).Select(probe => (Probe: probe, Size: measure(probe))).ToList();
            while (excess > 0 && left.Count > 0)
            {
                // Picks the last of those that are nearly the largest, so that the same probe fails in each report.
                var largest = left.Max(each => each.Size);
                var chosen = left.FindLast(each => each.Size >= largest * 0.9);
                left.Remove(chosen);
                if (chosen.Size - measure(Failed(chosen.Probe, cause(chosen.Size))) is > 0 and var saved)
                {
                    failed.Add(Fail(chosen.Probe, cause(chosen.Size)));
                    excess -= saved;
                }
            }
        }
    }

    /// <summary>Puts an error in the place of a probe's output, and gives the new element.</summary>
    public static XElement Fail(XElement probe, string cause)
    {
        var failed = Failed(probe, cause);
        probe.ReplaceWith(failed);
        return failed;
    }

    private static XElement Failed(XElement probe, string cause) => ProbeElement.Failed(NameOf(probe) ?? "unnamed", cause);

    private static string? NameOf(XElement probe) =>
        probe.Attribute(ReportNames.Name)?.Value is var name && string.IsNullOrWhiteSpace(name) ? null : name;

    // The Head counts a comment as an element.
    private static int CountNodes(XElement probe) => probe.DescendantNodesAndSelf().Count(node => node is not XText);

    private static int CountAttributes(XElement probe) => probe.DescendantsAndSelf().Attributes().Count();

    private static string? ProblemOf(XElement probe, ReportLimits limits)
    {
        if (NameOf(probe) is null)
        {
            return "it has no name";
        }

        foreach (var element in probe.DescendantsAndSelf())
        {
            if (element.Attributes().Count() is var count && count > limits.Attributes)
            {
                return $"its <{element.Name.LocalName}> has {count:N0} attributes "
                    + $"(limit {ReportLimits.AttributesName}: {limits.Attributes:N0})";
            }

            if (!element.HasElements && element.AncestorsAndSelf().Count() is var depth && depth > limits.Depth)
            {
                return $"its elements are nested {depth} deep in the report (limit {ReportLimits.DepthName}: {limits.Depth})";
            }
        }

        return null;
    }

    // A tree can hold what no document can, such as an attribute named xmlns that contradicts its element.
    private static int WritableSize(XElement report, List<XElement> failed)
    {
        try
        {
            return OutgoingReport.ToUtf8(report).Length;
        }
        catch (Exception e) when (e is XmlException or ArgumentException)
        {
            foreach (var probe in report.Elements().ToList())
            {
                try
                {
                    SizeInReport(probe);
                }
                catch (Exception own) when (own is XmlException or ArgumentException)
                {
                    failed.Add(Fail(probe, $"its output cannot be written as XML: {own.Message}"));
                }
            }

            return OutgoingReport.ToUtf8(report).Length;
        }
    }

    // With the indentation that it has there. The two line breaks stand for those around it.
    private static int SizeInReport(XElement probe)
    {
        var alone = new XElement(ReportNames.Report, OutgoingReport.PrefixDeclaration(), "\n\n");
        var frame = OutgoingReport.ToUtf8(alone).Length;
        alone.ReplaceNodes(probe);
        return OutgoingReport.ToUtf8(alone).Length - frame;
    }
}
