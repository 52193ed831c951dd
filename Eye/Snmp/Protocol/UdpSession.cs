using System.Net.Sockets;
using System.Security.Cryptography;

namespace Argus.Eye.Snmp.Protocol;

/// <param name="Timeout">How long to wait for one reply.</param>
/// <param name="BulkSize">The most values to ask for in one GETBULK.</param>
internal sealed record Pacing(TimeSpan Timeout, int Retries, int BulkSize);

/// <summary>Requests and their replies. The socket is not connected, since a router may answer from another address.</summary>
internal sealed class UdpSession(IPEndPoint device, ISecurityModel security, Pacing pacing, TimeProvider time) : IDisposable
{
    private readonly Socket _socket = new(device.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
    private readonly byte[] _buffer = new byte[ushort.MaxValue];
    private string? _rejection;
    private bool _hasAnswered;

    /// <summary>Sends a request once; null if it gets no answer.</summary>
    public Task<Pdu?> TryAsync(Request request, CancellationToken cancellation) => ExchangeAsync(request, 0, cancellation);

    public async Task<Pdu> AskAsync(Request request, CancellationToken cancellation) =>
        await ExchangeAsync(request, pacing.Retries, cancellation) ?? throw new SnmpException(ExplainTimeout());

    public void Dispose() => _socket.Dispose();

    private async Task<Pdu?> ExchangeAsync(Request request, int retries, CancellationToken cancellation)
    {
        _rejection = null;
        var reply = await security.ExchangeAsync(request, each => SendAsync(each, retries, cancellation));
        _hasAnswered |= reply is not null;
        return reply?.Error == Pdu.AuthorizationError
            ? throw new SnmpException(
                $"{device} refuses access (authorizationError): check the user's view, context and security level")
            : reply;
    }

    // A repeat keeps its id, so that a slow answer to the first attempt still counts.
    private async Task<Pdu?> SendAsync(Request request, int retries, CancellationToken cancellation)
    {
        var id = RandomNumberGenerator.GetInt32(1, int.MaxValue);
        var datagram = security.Encode(request, id);
        for (var attempt = 0; attempt <= retries; attempt++)
        {
            using var timeout = new CancellationTokenSource(pacing.Timeout, time);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellation);
            try
            {
                await _socket.SendToAsync(datagram, device, either.Token);
                return await ReceiveAsync(id, either.Token);
            }
            catch (OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
            }
            catch (SocketException e)
            {
                throw new SnmpException($"cannot reach {device}: {e.Message}");
            }
        }

        return null;
    }

    private async Task<Pdu> ReceiveAsync(int id, CancellationToken cancellation)
    {
        while (true)
        {
            var received = await _socket.ReceiveFromAsync(_buffer, device, cancellation);
            try
            {
                if (security.Decode(_buffer[..received.ReceivedBytes], id) is { } reply)
                {
                    return reply;
                }
            }
            catch (InvalidDataException e)
            {
                _rejection = e.Message;
            }
        }
    }

    private string ExplainTimeout() => (_rejection, _hasAnswered) switch
    {
        (not null, _) => $"no usable answer from {device}: a reply was dropped because {_rejection}",
        (_, true) => $"{device} stopped answering: it may be busy or the link may lose packets; try a longer --timeout",
        _ => $"no answer from {device} to {pacing.Retries + 1} × {pacing.Timeout.TotalSeconds} s. "
            + $"Likely causes: {security.TimeoutCauses}",
    };
}
