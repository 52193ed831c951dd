namespace Argus.Eye.Delivery;

/// <summary>The body of one request. Reports with the same <paramref name="Host"/> are delivered in order.</summary>
/// <param name="HasFailed">Whether the Head has answered it with 500 in an earlier round.</param>
internal sealed record QueuedReport(string Host, byte[] Body, bool HasFailed = false);
