using System.Xml;
using Argus.Eye.Reports;

namespace Argus.Eye.Delivery;

/// <summary>Learns from a refusal which probes caused it. Only the Head knows how its limits are set.</summary>
internal static partial class RefusedReport
{
    /// <returns>The report with those probes failed, and a line about each; null if no probe is to blame.</returns>
    public static (byte[] Body, List<string> Causes)? WithoutRefusedProbes(byte[] body, HeadReply reply)
    {
        if (reply.Status is not (400 or 413))
        {
            return null;
        }

        // Without the indentation, which is written anew.
        var report = XElement.Load(new MemoryStream(body), LoadOptions.SetLineInfo);
        var failed = LimitsOf(reply) is { } limits ? ReportLimiter.Apply(limits, report) : [];
        if (failed.Count == 0 && (reply.Status == 413 ? Largest(report) : AtLineOf(reply, report)) is { } probe)
        {
            failed.Add(ReportLimiter.Fail(probe, $"its output was left out, as the report was refused: {reply.Detail}"));
        }

        return failed.Count == 0 ? null : (OutgoingReport.ToUtf8(report), failed.ConvertAll(each =>
            $"probe {each.Attribute(ReportNames.Name)!.Value} failed: {each.Attribute(ReportNames.Error)!.Value}"));
    }

    private static ReportLimits? LimitsOf(HeadReply reply)
    {
        var cited = Citation().Match(reply.Detail);
        if (!double.TryParse(cited.Groups["number"].Value, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        var value = (int)(number * cited.Groups["unit"].Value switch { "KiB" => 1 << 10, "MiB" => 1 << 20, _ => 1 });
        return cited.Groups["name"].Value switch
        {
            ReportLimits.SizeName => ReportLimits.None with { Size = value },
            ReportLimits.ElementsName => ReportLimits.None with { Elements = value },
            ReportLimits.DepthName => ReportLimits.None with { Depth = value },
            ReportLimits.AttributesName => ReportLimits.None with { Attributes = value },
            _ => null,
        };
    }

    // A proxy names no limit, and the Head rounds its own.
    private static XElement? Largest(XElement report) =>
        report.Elements().Where(HasOutput).MaxBy(probe => OutgoingReport.ToUtf8(probe).Length);

    private static XElement? AtLineOf(HeadReply reply, XElement report) =>
        int.TryParse(Line().Match(reply.Detail).Groups[1].Value, CultureInfo.InvariantCulture, out var line)
        && report.Elements().LastOrDefault(each => ((IXmlLineInfo)each).LineNumber is > 1 and var own && own <= line) is { } probe
        && HasOutput(probe)
            ? probe
            : null;

    private static bool HasOutput(XElement probe) => probe.Nodes().Any() || probe.Attribute(ReportNames.Error) is null;

    [GeneratedRegex(@"\(limit (?<name>[a-z-]+): (?<number>[0-9][0-9,.]*) ?(?<unit>[A-Za-z]*)\)")]
    private static partial Regex Citation();

    [GeneratedRegex(@"\Aline ([0-9]+), column")]
    private static partial Regex Line();
}
