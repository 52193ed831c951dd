using System.Diagnostics;
using System.Net.Sockets;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Exporting;

/// <summary>A collector's host and UDP port.</summary>
internal sealed record ExportAddress(string Host, int Port)
{
    public static ExportAddress Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(colon, 0)] switch
        {
            ['[', .. var inBrackets, ']'] => FlowAddress.ParseIP(inBrackets)?.ToString(),
            var plain when plain.Length == 0 || plain.Contains(':') => null,
            var plain => IPAddress.TryParse(plain, out _) ? FlowAddress.ParseIP(plain)?.ToString() : DomainName.ToAscii(plain),
        };
        return Uri.CheckHostName(host) != UriHostNameType.Unknown
            && WholeNumber.Parse(text[(colon + 1)..], 1, IPEndPoint.MaxPort) is { } port
            ? new(host!, port)
            : throw new ProbeException("expected a host and a port, such as collector:4739 or [2001:db8::1]:4739");
    }

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}

/// <summary>
/// Sends each chunk as a datagram. UDP has no way to say "slow down", so it keeps to a pace that collectors can take.
/// </summary>
internal sealed class UdpTarget(ExportAddress address) : IChunkTarget
{
    /// <summary>A third of what fits the receive buffer that Linux gives by default.</summary>
    private const int Burst = 32;

    private static readonly TimeSpan BurstInterval = TimeSpan.FromMilliseconds(3);

    // The name may come to stand for another address.
    private static readonly TimeSpan LookupInterval = TimeSpan.FromMinutes(1);

    private Socket? _socket;
    private long _lookedUp;
    private long _burstStart;
    private int _sent;

    public void Write(ReadOnlySpan<byte> chunk)
    {
        if (++_sent % Burst == 0)
        {
            var left = BurstInterval - Stopwatch.GetElapsedTime(_burstStart);
            Thread.Sleep((int)Math.Ceiling(Math.Max(0, left.TotalMilliseconds)));
            _burstStart = Stopwatch.GetTimestamp();
        }

        try
        {
            var socket = Connected();
            socket.Send(chunk);

            // A refusal comes back after the datagram has gone.
            if (socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error) is int error and not 0)
            {
                throw new SocketException(error);
            }
        }
        catch (SocketException e)
        {
            var cause = e.SocketErrorCode == SocketError.ConnectionRefused ? "nothing listens on that port" : e.Message;
            throw new IOException($"cannot export to {address}: {cause}", e);
        }
    }

    public void Dispose() => _socket?.Dispose();

    // The socket is kept, since a collector takes another source port for another exporter.
    private Socket Connected()
    {
        if (_socket is not null && Stopwatch.GetElapsedTime(_lookedUp) < LookupInterval)
        {
            return _socket;
        }

        _lookedUp = Stopwatch.GetTimestamp();
        var found = IPAddress.TryParse(address.Host, out var literal) ? [literal] : Dns.GetHostAddresses(address.Host);

        // IPv4 first, because more collectors listen there, and UDP cannot tell which address works.
        var target = found.MinBy(each => each.AddressFamily) ?? throw new SocketException((int)SocketError.HostNotFound);
        if (!(_socket?.RemoteEndPoint is IPEndPoint current && found.Contains(current.Address)))
        {
            _socket?.Dispose();
            _socket = null;
            var socket = new Socket(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            try
            {
                socket.Connect(target, address.Port);
            }
            catch
            {
                socket.Dispose();
                throw;
            }

            _socket = socket;
        }

        return _socket!;
    }
}
