namespace Argus.Head.Alerting.Delivery;

/// <summary>Where a failure suggests that the fault lies.</summary>
internal enum FaultLocation
{
    Unknown,

    /// <summary>The receiver rejected the message, as it may also do with every message of an account.</summary>
    Message,

    Receiver,
}

internal sealed record DeliveryFailure(string Cause, FaultLocation Location = FaultLocation.Unknown)
{
    /// <summary>How long the receiver asked to wait before the next try.</summary>
    public TimeSpan RetryAfter { get; init; }

    /// <summary>If some recipients did get the message: the others, each with its cause.</summary>
    public IReadOnlyDictionary<string, string>? Missed { get; init; }
}
