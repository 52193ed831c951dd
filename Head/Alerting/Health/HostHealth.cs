using Argus.Head.Alerting.Alerts;

namespace Argus.Head.Alerting.Health;

internal enum HostStatus
{
    Ok,
    Warning,
    Alarm,
    Stale,
}

/// <param name="Since">Null if it comes from the latest report and not from an alert.</param>
internal sealed record StatusReason(HostStatus Status, string Text, DateTimeOffset? Since = null)
{
    /// <summary>Internal, so that it stays out of the JSON.</summary>
    internal Alert? Alert { get; init; }
}

/// <param name="Reasons">All that is wrong, the deciding reason first; empty when all is well.</param>
internal sealed record HostHealth(IReadOnlyList<StatusReason> Reasons)
{
    private const int ReasonsShown = 3;

    public HostStatus Status => Reasons is [var first, ..] ? first.Status : HostStatus.Ok;

    /// <summary>When the deciding reason began.</summary>
    public DateTimeOffset? Since => Reasons is [var first, ..] ? first.Since : null;

    /// <summary>The reasons for <see cref="Status"/> on one line; empty when all is well.</summary>
    public string Reason
    {
        get
        {
            var texts = Reasons.TakeWhile(reason => reason.Status == Status).Select(reason => reason.Text).ToList();
            return string.Join("; ", texts.Take(ReasonsShown))
                + (texts.Count > ReasonsShown ? $"; and {texts.Count - ReasonsShown} more" : "");
        }
    }
}
