using Argus.Head.Triggers;

namespace Argus.Head.Alerts;

internal enum AlertState
{
    Pending,
    Firing,
    Cleared,
}

/// <summary>One spell during which one trigger held for one thing on one host.</summary>
internal sealed record Alert
{
    /// <summary>0 until it is stored.</summary>
    public long Id { get; init; }

    public required long HostId { get; init; }

    public required string Host { get; init; }

    /// <summary>The Eye whose reports it follows: empty for the host's own, null for an alert about the host's silence.</summary>
    public required string? Via { get; init; }

    public required string Trigger { get; init; }

    /// <summary>The trigger's description; may be empty.</summary>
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

    public AlertState State => Cleared is not null ? AlertState.Cleared : Raised is not null ? AlertState.Firing : AlertState.Pending;

    public Severity Severity { get; init; } = Severity.Warning;

    public bool SetsAlarm { get; init; }

    /// <summary>Whether it is open only because its probe or its condition has failed since it last matched.</summary>
    public bool IsUnconfirmed { get; init; }

    /// <inheritdoc cref="TriggerMatch.Conditions"/>
    public NameSet Conditions { get; init; } = NameSet.Empty;

    /// <inheritdoc cref="TriggerMatch.Places"/>
    public NameSet Places { get; init; } = NameSet.Empty;

    /// <summary>The actions whose last notice of this alert was its raise.</summary>
    public NameSet Told { get; init; } = NameSet.Empty;

    /// <summary>When its last raise or reminder was queued.</summary>
    public DateTimeOffset? LastTold { get; init; }

    /// <summary>Since when it has been waiting out its trigger's <c>clear-after</c>.</summary>
    public DateTimeOffset? WellSince { get; init; }

    public Acknowledgement? Acknowledgement { get; init; }

    /// <summary>The host whose outage keeps it quiet.</summary>
    public string? DownParent { get; init; }

    /// <summary>It stays quiet until then, since a parent has only just come back.</summary>
    public DateTimeOffset? HeldUntil { get; init; }

    public Notice ToNotice(NoticeKind kind) => new()
    {
        Kind = kind,
        AlertId = Id,
        Host = Host,
        Via = Via ?? "",
        Trigger = Trigger,
        Severity = Severity,
        Description = Description,
        Key = Key,
        Info = Info,
        Since = Since,
        Time = (kind == NoticeKind.Cleared ? Cleared : kind == NoticeKind.Reminder ? LastTold : Raised) ?? Since,
    };
}
