namespace Argus.Eye.Snmp.Protocol;

/// <summary>Wraps requests and unwraps replies for one conversation with one device.</summary>
internal interface ISecurityModel
{
    /// <summary>What to check when the device does not answer.</summary>
    string TimeoutCauses { get; }

    bool HasGetBulk { get; }

    /// <summary>
    /// Has <paramref name="send"/> deliver the request, with whatever handshake it needs. Null if no answer comes.
    /// </summary>
    Task<Pdu?> ExchangeAsync(Request request, Func<Request, Task<Pdu?>> send);

    byte[] Encode(Request request, int id);

    /// <returns>Null for a message that does not answer request <paramref name="id"/>.</returns>
    /// <exception cref="InvalidDataException">The message is malformed or not authentic.</exception>
    Pdu? Decode(byte[] datagram, int id);
}
