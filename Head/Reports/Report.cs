using System.Xml.XPath;

namespace Argus.Head.Reports;

internal sealed record ProbeOutcome(string Name, string? Error);

/// <summary>A report that has been read and found usable.</summary>
internal sealed record Report
{
    private XPathDocument? _document;

    public Report(ReportHeader header, DateTimeOffset arrival)
    {
        Arrival = DateTimeOffset.FromUnixTimeMilliseconds(arrival.ToUnixTimeMilliseconds());
        (Host, Via, Heartbeat, Time, Boot, Tags, IsReplay) =
            (header.Host, header.Via, header.Heartbeat, header.Time ?? Arrival, header.Boot, header.Tags, header.IsReplay);
    }

    public string Host { get; init; }

    /// <summary>The Eye that observed the host from outside; empty for the host's own.</summary>
    public string Via { get; init; }

    public TimeSpan Heartbeat { get; init; }

    /// <summary>When the samples were taken, to the millisecond.</summary>
    public DateTimeOffset Time { get; init; }

    public DateTimeOffset Arrival { get; init; }

    public string? Boot { get; init; }

    public IReadOnlyList<string> Tags { get; init; }

    public bool IsReplay { get; init; }

    public required IReadOnlyList<ProbeOutcome> Probes { get; init; }

    /// <summary>At most one for each series.</summary>
    public required IReadOnlyList<Sample> Samples { get; init; }

    public bool HasOverlongSeriesName { get; init; }

    /// <summary>Lines for the reply and the host page.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public required ReportText Text { get; init; }

    /// <inheritdoc cref="ReportText.Xml"/>
    public string Xml => Text.Xml;

    /// <summary>Whether <see cref="Xml"/> already uses namespaces as <see cref="CanonicalReport"/> would.</summary>
    public required bool IsCanonical { get; init; }

    /// <summary>What it has in common with earlier reports; null if it was parsed.</summary>
    public ReportShape? Shape { get; init; }

    /// <summary>The canonical form for XPath and XSLT. The tree is dear, so it is built on first use and only once.</summary>
    public XPathNavigator CreateNavigator() => (_document ??= CanonicalReport.Load(Xml, IsCanonical)).CreateNavigator();

    /// <summary>The same for XPath alone, which needs no tree of its own if the report has a shape.</summary>
    public XPathNavigator CreateQueryNavigator() => Shape?.CreateNavigator(Text) ?? CreateNavigator();
}
