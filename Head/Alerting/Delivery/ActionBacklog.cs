namespace Argus.Head.Alerting.Delivery;

/// <param name="LastError">Why the oldest notices of its queues could not be delivered; null if none has failed.</param>
internal sealed record ActionBacklog(
    string Action, int Waiting, DateTimeOffset Oldest, string? LastError, DateTimeOffset? FailingSince)
{
    /// <summary>Joins two queues of the same action.</summary>
    public ActionBacklog Plus(ActionBacklog other) => new(
        Action,
        Waiting + other.Waiting,
        Oldest < other.Oldest ? Oldest : other.Oldest,
        LastError is null || other.LastError is null || LastError.Contains(other.LastError)
            ? LastError ?? other.LastError
            : $"{LastError}; {other.LastError}",
        FailingSince < other.FailingSince ? FailingSince : other.FailingSince ?? FailingSince);
}
