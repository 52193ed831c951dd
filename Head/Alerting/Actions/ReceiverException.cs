namespace Argus.Head.Alerting.Actions;

/// <summary>The receiver takes nothing now, whatever the message holds.</summary>
internal sealed class ReceiverException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    public TimeSpan RetryAfter { get; init; }
}
