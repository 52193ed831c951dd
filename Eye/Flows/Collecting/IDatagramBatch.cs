namespace Argus.Eye.Flows.Collecting;

/// <summary>The datagrams that one receive call brought. Each call overwrites the last.</summary>
internal interface IDatagramBatch
{
    /// <summary>No UDP payload is longer, so none is cut short.</summary>
    const int MaxLength = 65_536;

    /// <summary>Whether the last call left the socket's queue empty.</summary>
    bool IsDrained { get; }

    /// <summary>Waits for at least one datagram, and tells how many came.</summary>
    int Receive();

    ReadOnlySpan<byte> Payload(int index);

    /// <summary>The sender, as a sockaddr_in or sockaddr_in6.</summary>
    ReadOnlySpan<byte> Sender(int index);
}
