namespace Argus.Head.Alerting.Actions;

/// <summary>The receiver takes nothing now, whatever the message holds.</summary>
internal sealed class ReceiverException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>How long it asked to wait before the next try.</summary>
    public TimeSpan RetryAfter { get; init; }
}
