using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts;

internal enum AlertState
{
    Pending,
    Firing,
    Cleared,
}

/// <summary>One period during which one trigger held for one item on one host.</summary>
internal sealed record Alert
{
    /// <summary>0 until it is stored.</summary>
    public long Id { get; init; }

    public required long HostId { get; init; }

    public required string Host { get; init; }

    public AlertKind Kind { get; init; }

    /// <summary>The Eye whose reports it follows; empty for the host's own, and for one on history or missing reports.</summary>
    public required string Via { get; init; }

    public required string Trigger { get; init; }

    public string Description { get; init; } = "";

    public required string Key { get; init; }

    /// <summary>What the condition said when it last matched.</summary>
    public string Info { get; init; } = "";

    /// <summary>What it said when the alert was raised.</summary>
    public string? RaisedInfo { get; init; }

    /// <summary>When the condition began to hold.</summary>
    public required DateTimeOffset Since { get; init; }

    public DateTimeOffset? Raised { get; init; }

    public DateTimeOffset? Cleared { get; init; }

    public AlertState State => (Raised, Cleared) switch
    {
        (_, not null) => AlertState.Cleared,
        (not null, null) => AlertState.Firing,
        (null, null) => AlertState.Pending,
    };

    public Severity Severity { get; init; } = Severity.Warning;

    /// <inheritdoc cref="TriggerMatch.Severity"/>
    public Severity? ReportedSeverity { get; init; }

    /// <summary>Whether the report has made it more severe since its actions were notified.</summary>
    public bool IsEscalated { get; init; }

    /// <summary>How many events it has gathered.</summary>
    public int Events { get; init; }

    /// <summary>When the last of them arrived.</summary>
    public DateTimeOffset? LastEvent { get; init; }

    public bool RaisedInSilence { get; init; }

    public bool ClearedInSilence { get; init; }

    public bool SetsAlarm { get; init; }

    /// <summary>Whether it is open only because its probe or its condition has failed since it last matched.</summary>
    public bool IsUnconfirmed { get; init; }

    /// <inheritdoc cref="TriggerMatch.Conditions"/>
    public NameSet Conditions { get; init; } = NameSet.Empty;

    /// <inheritdoc cref="TriggerMatch.Paths"/>
    public NameSet Paths { get; init; } = NameSet.Empty;

    /// <summary>The actions whose last notice of this alert was its raise.</summary>
    public NameSet Notified { get; init; } = NameSet.Empty;

    /// <summary>When its last raise or reminder was queued.</summary>
    public DateTimeOffset? LastNotified { get; init; }

    /// <summary>Since when it has been waiting out its trigger's <c>clear-after</c>.</summary>
    public DateTimeOffset? InactiveSince { get; init; }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Acknowledgement> Acknowledgements { get; init; } = [];

    public Acknowledgement? Acknowledgement => Acknowledgements is [.., var latest] ? latest : null;

    /// <summary>The parent whose outage inhibits it.</summary>
    public string? DownParent { get; init; }

    /// <summary>It is inhibited until then, since a parent has only just come back.</summary>
    public DateTimeOffset? HeldUntil { get; init; }

    /// <summary>The <see cref="Moment.Steps"/> under which its times were set. It is not stored.</summary>
    public TimeSpan ClockSteps { get; init; }

    public bool IsVia(string via) => Via.Equals(via, StringComparison.OrdinalIgnoreCase);

    /// <summary>With its timers moved along with any step of the wall clock, and none of them starting in the future.</summary>
    public Alert OnClock(Moment now)
    {
        var (step, wall) = (now.Steps - ClockSteps, now.Wall);
        var isAhead = Since > wall || Raised > wall || InactiveSince > wall || LastNotified > wall || LastEvent > wall;
        if (step == TimeSpan.Zero && !isAhead)
        {
            return this;
        }

        // The start of a raised alert is history, and part of its id in the feed.
        return this with
        {
            ClockSteps = now.Steps,
            Since = Past(Raised is null ? Since + step : Since)!.Value,
            Raised = Past(Raised),
            InactiveSince = Past(InactiveSince + step),
            LastNotified = Past(LastNotified + step),
            LastEvent = Past(LastEvent + step),
            HeldUntil = HeldUntil + step,
        };

        DateTimeOffset? Past(DateTimeOffset? time) => time > wall ? wall : time;
    }

    public Notice ToNotice(NoticeKind kind) => new()
    {
        Kind = kind,
        AlertId = Id,
        Host = Host,
        Via = Via,
        Trigger = Trigger,
        Severity = Severity,
        Description = Description,
        Key = Key,
        Info = Info,
        Since = Since,
        Time = kind switch { NoticeKind.Cleared => Cleared, NoticeKind.Reminder => LastNotified, _ => Raised } ?? Since,
    };
}
