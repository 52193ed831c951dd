using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>One Eye or script that reports on a host, with a summary of its latest report. The XML stays on disk.</summary>
internal sealed record ReportSource
{
    /// <summary>Ends the <see cref="Eye"/> of the one that runs inside the Head.</summary>
    public const string BuiltInMark = " (built in)";

    /// <summary>Begins the <see cref="Sender"/> of a job that argus-eye run wraps.</summary>
    public const string JobMark = "job:";

    private const int MaxProbeErrors = 50;
    private const int MaxErrorLength = 300;
    private const string CatchingUp = "catching up: ";

    /// <summary>Tells it from the host's other sources. The host's first has 0.</summary>
    public required int Number { get; init; }

    /// <summary>Empty if it reports as the host itself.</summary>
    public required string Via { get; init; }

    /// <inheritdoc cref="Report.Eye"/>
    public string? Eye { get; init; }

    /// <inheritdoc cref="Report.Sender"/>
    public string? Sender { get; init; }

    /// <inheritdoc cref="Report.Token"/>
    public long? Token { get; init; }

    /// <summary>What its Eye last said of itself. It is in memory alone.</summary>
    public EyeStatement? Statement { get; init; }

    /// <summary>Their names, each once.</summary>
    public IReadOnlyList<string> Probes { get; init; } = [];

    public required DateTimeOffset Time { get; init; }

    public required DateTimeOffset Arrival { get; init; }

    /// <summary>The last arrival of any report, even one too old to become the latest, unless that was a replay.</summary>
    public required DateTimeOffset LastSeen { get; init; }

    /// <summary><see cref="Arrival"/> on the monotonic clock.</summary>
    public Elapsed ArrivedAt { get; init; }

    /// <summary><see cref="LastSeen"/> on the monotonic clock.</summary>
    public Elapsed SeenAt { get; init; }

    /// <summary>When <see cref="Time"/> last changed, or else when it was loaded.</summary>
    public Elapsed DatedAt { get; init; }

    /// <summary>When it last came back after being overdue; null if that was before the Head's start.</summary>
    public Elapsed? ReturnedAt { get; init; }

    public required ReportInterval Interval { get; init; }

    public required HostClock Clock { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public IReadOnlyList<string> ProbeErrors { get; init; } = [];

    /// <summary>Those of its latest report.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public BootHistory Boots { get; init; } = BootHistory.Empty;

    /// <summary>Whether it polls the host from outside, and had no answer from it.</summary>
    public bool IsUnreachable { get; init; }

    /// <summary>Another source may have replaced it. This is cleared if it reports again.</summary>
    public bool IsSuperseded { get; init; }

    /// <summary>Of the skeleton that is on disk; null if that is not known.</summary>
    public long? ShapeId { get; init; }

    /// <summary>What goes into the gaps of that skeleton; null if those on disk are the latest.</summary>
    public byte[]? Fills { get; init; }

    /// <summary>The position in the log when its latest report came.</summary>
    public long LoggedAt { get; init; }

    public TimeSpan Heartbeat => Interval.Heartbeat;

    public bool IsEye => Eye is not null;

    /// <summary>The name of the wrapped job, if it is one.</summary>
    public string? Job => Via.Length == 0 && Sender?.StartsWith(JobMark, StringComparison.Ordinal) == true
        ? Sender[JobMark.Length..]
        : null;

    public bool IsBuiltIn => Eye?.EndsWith(BuiltInMark, StringComparison.Ordinal) == true;

    /// <summary>Whether a missing report from it is a fault even while others report on the host.</summary>
    public bool IsExpected => (IsEye || Interval.IsRegular) && !IsSuperseded;

    /// <summary>It stands in for the first report of an imported host. No real source has a heartbeat of 0.</summary>
    public bool IsPlaceholder => Heartbeat == TimeSpan.Zero;

    /// <summary>The key of the alert on its missing reports.</summary>
    public string AlertKey => (Number, Via) switch
    {
        (0, _) => "",
        (_, "") => $"source[id={Number}]",
        _ => $"source[id={Number}][via={Via.OneLine()}]",
    };

    private string? FrozenWarning => ArrivedAt.Running - DatedAt.Running > Heartbeat && !IsPlaceholder
        ? $"its reports keep giving the time {Instants.Iso(Time)}, so their samples are not stored"
        : null;

    public static ReportSource Placeholder(DateTimeOffset historyEnd) => new()
    {
        Number = 0,
        Via = "",
        Time = historyEnd,
        Arrival = historyEnd,
        LastSeen = historyEnd,
        Interval = new(TimeSpan.Zero, IsStated: true, []),
        Clock = new(historyEnd, null),
        Fills = [],
    };

    public static ReportSource From(Report report, ReportSource? previous, int number, string via, Elapsed now) => new()
    {
        Number = number,
        Via = via,
        Eye = report.Eye,
        Sender = report.Sender,
        Token = report.Token,
        Statement = EyeStatement.Of(report.EyeHeader, report.Address, previous?.Statement),
        Probes = Reused(previous?.Probes, report.ProbeNames),
        Time = report.Time,
        Arrival = report.Arrival,
        LastSeen = report.Arrival,
        ArrivedAt = now,
        DatedAt = report.Time == previous?.Time ? previous.DatedAt : now,
        SeenAt = now,
        ReturnedAt = now.Running - previous?.SeenAt.Running > previous?.Heartbeat ? now : previous?.ReturnedAt,
        Interval = ReportInterval.After(previous?.Interval, report, report.Time - previous?.Time),
        Clock = previous?.Clock.After(report) ?? new(report.Time, null),
        ShapeId = report.Text.SkeletonId,
        Fills = report.Text.Fills,
        Tags = Reused(previous?.Tags, report.Tags),
        ProbeErrors = Reused(
            previous?.ProbeErrors,
            [.. report.Probes.Where(probe => probe.Error is not null).Take(MaxProbeErrors).Select(Describe)]),
        Warnings = Reused(previous?.Warnings, [.. Backlog(report), .. UnlistedErrors(report), .. report.Warnings]),
        Boots = (previous?.Boots ?? BootHistory.Empty).After(report),
        IsUnreachable = report.IsUnanswered,
    };

    /// <summary>After a report that is too old to become its latest.</summary>
    public ReportSource AfterOlder(Report report, Elapsed now) => report.IsReplay
        ? this
        : this with
        {
            LastSeen = report.Arrival,
            SeenAt = now,
            Token = report.Token,
            Statement = EyeStatement.Of(report.EyeHeader, report.Address, Statement),
            IsSuperseded = false,
            Clock = Clock.After(report),
            Boots = Boots.After(report),
        };

    public bool IsVia(string via) => Via.Equals(via, StringComparison.OrdinalIgnoreCase);

    public bool IsOverdue(Moment now) => !IsPlaceholder && now.Since(SeenAt) > Heartbeat;

    /// <summary>Whether the latest report shows the present: it came within its heartbeat, and not late from a spool.</summary>
    public bool IsCurrent(Moment now) => !IsPlaceholder
        && now.Since(ArrivedAt) <= Heartbeat
        && !(Warnings is [var first, ..] && first.StartsWith(CatchingUp, StringComparison.Ordinal));

    /// <summary>Whether two machines report alternately under this host's name.</summary>
    public bool HasConflict(Moment now) => (now.Wall - Boots.LastConflict)?.Duration() < Heartbeat * 3;

    /// <summary>What comparing its reports with each other shows to be wrong.</summary>
    public IEnumerable<string> Faults(Moment now) =>
        (Clock: Clock.Warning(LastSeen) ?? FrozenWarning, Conflict: HasConflict(now), Interval: Interval.Warning) switch
        {
            (null, false, null) => [],
            var each => new[] { each.Clock, each.Conflict ? HostRegistry.ConflictWarning : null, each.Interval }.OfType<string>(),
        };

    /// <summary>
    /// An older report is a late copy, unless it comes live and the latest has outlived its heartbeat or was dated ahead.
    /// Then the host's clock was set back, and its triggers must not stay blind until the clock catches up.
    /// </summary>
    public bool YieldsTo(Report report, Moment now) =>
        report.Time >= Time || Clock.IsOvertakenBy(report)
        || (!report.IsReplay && (now.Since(ArrivedAt) > Heartbeat || (Time > Arrival && report.Time.AddSeconds(1) >= Arrival)));

    /// <summary>For a sentence: "the Eye on db1", "the Eye poller2".</summary>
    public string Name(string host) => (Via.OneLine(), IsEye) switch
    {
        (_, true) when IsBuiltIn => Probes is [] ? "the Head, which no longer checks this host," : "the Head's built-in Eye",
        ("", true) => $"the Eye on {host.OneLine()}",
        ("", false) when Job is not null => $"the job {Job}",
        ("", false) when Sender is not null => $"the script {Sender}",
        ("", false) =>
            $"the sender of {(Probes is [] ? "no probe" : string.Join(", ", Probes).Shortened(100).OneLine())}",
        (var via, true) => $"the Eye {via}",
        (var via, false) => via,
    };

    // Sources compare their lists by reference.
    private static IReadOnlyList<string> Reused(IReadOnlyList<string>? previous, IReadOnlyList<string> list) =>
        ReferenceEquals(previous, list) || previous?.SequenceEqual(list) == true ? previous : list;

    private static string[] UnlistedErrors(Report report) =>
        report.Probes.Count(probe => probe.Error is not null) is > MaxProbeErrors and var failed
            ? [$"{failed:N0} probes failed, of which only the first {MaxProbeErrors} are named"]
            : [];

    // An Eye that works through its spool is not overdue, but nothing says yet that its host is well.
    private static string[] Backlog(Report report) => report.IsReplay && report.Arrival - report.Time > report.Heartbeat
        ? [$"{CatchingUp}the latest report is a replay from {Instants.Iso(report.Time)}, which no trigger has seen"]
        : [];

    private static string Describe(ProbeOutcome probe) =>
        $"probe {probe.Name} failed: {probe.Error}".Shortened(MaxErrorLength).OneLine();
}
