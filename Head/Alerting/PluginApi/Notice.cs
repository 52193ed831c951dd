namespace Argus.Head.Triggers;

/// <summary>
/// What has happened to an alert. Later versions may add kinds, so an action should pass over those it does not know.
/// </summary>
public enum NoticeKind
{
    Raised,
    Cleared,

    /// <summary>The alert is still firing, and nobody has acknowledged it.</summary>
    Reminder,
}

/// <summary>How urgent an alert is, the least first.</summary>
public enum Severity
{
    Info,
    Warning,
    Critical,
}

/// <summary>A message that an alert was raised, still fires or has cleared.</summary>
public sealed record Notice
{
    public required NoticeKind Kind { get; init; }

    /// <summary>The same in an alert's raise and its clear, and in the API.</summary>
    public long AlertId { get; init; }

    public required string Host { get; init; }

    /// <summary>The Eye that observed the host from outside; empty for the host's own.</summary>
    public string Via { get; init; } = "";

    public required string Trigger { get; init; }

    public Severity Severity { get; init; } = Severity.Warning;

    /// <summary>The trigger's description; empty if it has none.</summary>
    public string Description { get; init; } = "";

    /// <summary>Identifies the matched item within its host and trigger.</summary>
    public string Key { get; init; } = "";

    /// <summary>What the condition said when it last matched.</summary>
    public required string Info { get; init; }

    /// <summary>When the condition began to hold.</summary>
    public DateTimeOffset Since { get; init; }

    /// <summary>When the alert was raised or cleared, or the reminder fell due.</summary>
    public DateTimeOffset Time { get; init; }
}
