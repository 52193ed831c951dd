using Argus.Head.Reports;
using Argus.Head.Text;

namespace Argus.Head.Hosts;

/// <summary>The gist of the latest report that one Eye sent about a host. The XML itself stays on disk.</summary>
internal sealed record ReportSource
{
    private const int MaxProbeErrors = 50;
    private const int MaxErrorLength = 300;
    private const string CatchingUp = "catching up: ";

    /// <summary>Empty for the host's own Eye.</summary>
    public required string Via { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required DateTimeOffset Arrival { get; init; }

    /// <summary>The last arrival of any report, even one too old to become the latest, unless that was a replay.</summary>
    public required DateTimeOffset LastHeard { get; init; }

    public required TimeSpan Heartbeat { get; init; }

    public required IReadOnlyList<string> Tags { get; init; }

    public required IReadOnlyList<string> ProbeErrors { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required BootHistory Boots { get; init; }

    /// <summary>It stands for the report that a host with imported history has not sent yet. No real one has a heartbeat of 0.</summary>
    public bool IsPlaceholder => Heartbeat == TimeSpan.Zero;

    public static ReportSource Placeholder(DateTimeOffset historyEnd) => new()
    {
        Via = "",
        Time = historyEnd,
        Arrival = historyEnd,
        LastHeard = historyEnd,
        Heartbeat = TimeSpan.Zero,
        Tags = [],
        ProbeErrors = [],
        Warnings = [],
        Boots = BootHistory.Empty,
    };

    /// <summary>Of the skeleton that is on disk; null if that is not known.</summary>
    public long? ShapeId { get; init; }

    public static ReportSource From(Report report, ReportSource? previous) => new()
    {
        Via = previous?.Via ?? report.Via,
        Time = report.Time,
        Arrival = report.Arrival,
        LastHeard = report.Arrival,
        Heartbeat = report.Heartbeat,
        ShapeId = report.Shape?.Id,
        Tags = report.Tags,
        ProbeErrors = [.. report.Probes.Where(probe => probe.Error is not null).Take(MaxProbeErrors).Select(Describe)],
        Warnings = [.. Backlog(report), .. report.Warnings],
        Boots = (previous?.Boots ?? BootHistory.Empty).After(report),
    };

    public bool IsVia(string via) => Via.Equals(via, StringComparison.OrdinalIgnoreCase);

    public bool IsSilent(DateTimeOffset now) => !IsPlaceholder && now - LastHeard > Heartbeat;

    /// <summary>Whether the latest report tells how the host is now: it came within its heartbeat, and not late from a spool.</summary>
    public bool IsCurrent(DateTimeOffset now) =>
        now - Arrival <= Heartbeat && !(Warnings is [var first, ..] && first.StartsWith(CatchingUp, StringComparison.Ordinal));

    /// <summary>Whether two machines are taking turns under this host's name.</summary>
    public bool HasConflict(DateTimeOffset now) => now - Boots.LastConflict < Heartbeat * 3;

    /// <summary>
    /// An older report is a late copy, unless the latest has outlived its heartbeat while older ones keep coming live:
    /// then the host's clock was set back, and its triggers must not stay blind until the clock catches up.
    /// </summary>
    public bool YieldsTo(Report report) => report.Time >= Time || (!report.IsReplay && report.Arrival - Arrival > Heartbeat);

    // An Eye that works through its spool is not silent, but nothing says yet that its host is well.
    private static string[] Backlog(Report report) => report.IsReplay && report.Arrival - report.Time > report.Heartbeat
        ? [$"{CatchingUp}the latest report is a replay from {Instants.Iso(report.Time)}, which no trigger has seen"]
        : [];

    private static string Describe(ProbeOutcome probe) => $"probe {probe.Name} failed: {probe.Error}".Shortened(MaxErrorLength).OneLine();
}
