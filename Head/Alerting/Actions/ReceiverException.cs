namespace Argus.Head.Alerting.Actions;

/// <summary>The receiver takes nothing now, whatever the message holds.</summary>
internal sealed class ReceiverException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>How long it asked to be left alone.</summary>
    public TimeSpan RetryAfter { get; init; }
}
