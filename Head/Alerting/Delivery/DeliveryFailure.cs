namespace Argus.Head.Alerting.Delivery;

internal enum FaultLocation
{
    Unknown,

    /// <summary>The receiver rejected the message, as it may also do with every message of an account.</summary>
    Message,

    Receiver,
}

internal sealed record DeliveryFailure(string Cause, FaultLocation Location = FaultLocation.Unknown)
{
    public TimeSpan RetryAfter { get; init; }

    /// <summary>If some recipients did get the message: the others, each with its cause.</summary>
    public IReadOnlyDictionary<string, string>? Missed { get; init; }
}
