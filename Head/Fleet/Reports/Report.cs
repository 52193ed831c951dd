using System.Net;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>A report that has been read and found usable.</summary>
internal sealed record Report
{
    private static readonly TimeSpan DefaultHeartbeat = TimeSpan.FromSeconds(ReportFormat.DefaultHeartbeatSeconds);

    private XPathDocument? _document;
    private XPathDocument? _shapeTree;

    public Report(ReportHeader header, DateTimeOffset arrival)
    {
        Arrival = DateTimeOffset.FromUnixTimeMilliseconds(arrival.ToUnixTimeMilliseconds());
        (Host, Via, Heartbeat, Time, Boot, Tags, IsReplay) =
            (header.Host, header.Via, header.Heartbeat ?? DefaultHeartbeat, header.Time ?? Arrival, header.Boot, header.Tags,
                header.IsReplay);
        (StatesHeartbeat, Sender) = (header.Heartbeat is not null, header.Source);

        // Eyes of the first release give no version, but only a careful script looks like one of them.
        Eye = header.Eye
            ?? (Sender is null && StatesHeartbeat && header.Time is not null && (Boot is not null || Via.Length > 0) ? "" : null);
    }

    public string Host { get; init; }

    /// <summary>The Eye that observed the host from outside; empty for the host's own.</summary>
    public string Via { get; init; }

    /// <summary>The version of the Eye that made it, or empty if that gives none; null if a script made it.</summary>
    public string? Eye { get; }

    /// <summary>Its <c>source</c> attribute, which tells its sender from others with the same via.</summary>
    public string? Sender { get; }

    public TimeSpan Heartbeat { get; init; }

    public bool StatesHeartbeat { get; }

    /// <summary>When the samples were taken, to the millisecond.</summary>
    public DateTimeOffset Time { get; init; }

    public DateTimeOffset Arrival { get; init; }

    public string? Boot { get; init; }

    public IReadOnlyList<string> Tags { get; init; }

    public bool IsReplay { get; init; }

    /// <summary>The id of the token that it came with, if any.</summary>
    public long? Token { get; init; }

    /// <summary>The <see cref="EyeState"/> that it came with, not yet parsed.</summary>
    public string? EyeHeader { get; init; }

    public IPAddress? Address { get; init; }

    public required IReadOnlyList<ProbeOutcome> Probes { get; init; }

    /// <summary>Each once, and as one short line.</summary>
    public required IReadOnlyList<string> ProbeNames { get; init; }

    /// <summary>Whether it comes from a poller that had no answer from the host, and has no other sign of it.</summary>
    public bool IsUnanswered => Via.Length > 0 && Probes.Any(probe => probe.IsUnanswered())
        && !Probes.Any(probe => probe is { Name: "snmp", Error: null });

    public IReadOnlyList<ReportEvent> Events { get; init; } = [];

    /// <summary>At most one for each series.</summary>
    public required Sample[] Samples { get; init; }

    public InterfaceCount Interfaces { get; init; }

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

    /// <summary>The canonical form for XPath and XSLT. The tree is costly, so it is built on first use and only once.</summary>
    public XPathNavigator CreateNavigator() => (_document ??= CanonicalReport.Load(Xml, IsCanonical)).CreateNavigator();

    /// <summary>The same for XPath alone, which can share its tree if the report has a shape.</summary>
    public XPathNavigator CreateQueryNavigator() => Shape is null
        ? CreateNavigator()
        : new FilledNavigator((_shapeTree ??= Shape.TreeOf(Text)).CreateNavigator(), new(Text));
}
