using System.Xml;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Running;

/// <summary>The last run of a slow line, as it is saved.</summary>
internal sealed class HeldResult(XElement saved, DateTimeOffset time)
{
    public DateTimeOffset Time => time;

    public string? MachineBoot => saved.Attribute("machine-boot")?.Value;

    public bool HasFailed => saved.Attribute("failed") is not null;

    /// <summary>Null if only the time was kept.</summary>
    public XElement? Element => saved.Element(ProbeElement.Name);

    private string? Boot => saved.Attribute("boot")?.Value;

    /// <summary>Null for none, and for a damaged one.</summary>
    public static HeldResult? Parse(string text)
    {
        try
        {
            return text.Length > 0 && XElement.Parse(text) is var saved
                && WholeNumber.Parse(saved.Attribute("time")?.Value ?? "", 0, 1L << 46) is { } milliseconds
                ? new(saved, DateTimeOffset.FromUnixTimeMilliseconds(milliseconds))
                : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public static string TimeOf(ProbeResult result, DateTimeOffset time, string? machineBoot) =>
        Format(Outline(result, time, machineBoot));

    /// <summary>Makes the result fit to be repeated, and gives the text to save.</summary>
    public static string Hold(ProbeResult result, DateTimeOffset time, string? machineBoot, int everySeconds, HeldResult? last)
    {
        var saved = Outline(result, time, machineBoot);
        var isSameBoot =
            last is not null && last.Boot == result.Boot && (result.Boot is not null || last.MachineBoot == (machineBoot ?? ""));
        saved.Add(CounterRates.Replace(
            result.Element, isSameBoot ? last!.Counters() : [], last is null ? 0 : (time - last.Time).TotalSeconds));
        if (result.Element.HasElements || result.Element.Value.Length == 0)
        {
            var every = Durations.Describe(TimeSpan.FromSeconds(everySeconds));
            result.Element.Add(
                ProbeElement.Note($"Runs every {every}, and last did at {time.UtcDateTime:yyyy-MM-dd HH:mm} UTC."));
        }

        // An event happens once.
        var repeated = new XElement(result.Element);
        repeated.Descendants(EventElement.Name)
            .Concat(repeated.Elements(ReportNames.Event).Where(each => each.Attribute(ReportNames.Severity) is not null))
            .Remove();
        saved.Add(repeated);
        return Format(saved);
    }

    public ProbeResult? Repeat() => Element is { } element ? new(new XElement(element), Boot) : null;

    private static XElement Outline(ProbeResult result, DateTimeOffset time, string? machineBoot) => new(
        "held",
        new XAttribute("time", time.ToUnixTimeMilliseconds()),
        new XAttribute("machine-boot", machineBoot ?? ""),
        result.Boot is null ? null : new XAttribute("boot", result.Boot),
        result.Element.Attribute(ReportNames.Error) is null ? null : new XAttribute("failed", true));

    private static string Format(XElement saved) => Encoding.UTF8.GetString(OutgoingReport.ToUtf8(saved));

    private IEnumerable<XElement> Counters() => saved.Elements(CounterRates.Counter);
}
