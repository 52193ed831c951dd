using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Argus.Eye.Probes.Checks;

/// <summary>
/// One echo, by the first way that is open to this user: a ping socket, a raw socket, or the system's own ping.
/// </summary>
internal static class IcmpEcho
{
    /// <summary>Null if no reply comes.</summary>
    public static async Task<TimeSpan?> SendAsync(
        IPAddress address, TimeSpan deadline, TimeProvider time, CancellationToken cancellation)
    {
        using var socket = OperatingSystem.IsLinux() ? Open(address, SocketType.Dgram) ?? Open(address, SocketType.Raw) : null;
        if (socket is null)
        {
            return await ThroughSystemAsync(address, deadline, cancellation);
        }

        var isV4 = address.AddressFamily == AddressFamily.InterNetwork;
        var mark = RandomNumberGenerator.GetBytes(16);
        byte[] request = [isV4 ? (byte)8 : (byte)128, 0, 0, 0, mark[0], mark[1], 0, 1, .. mark];
        WriteUInt16BigEndian(request.AsSpan(2), Checksum(request));

        // Counted from the end, because a raw IPv4 socket puts the IP header in front.
        bool IsReply(ReadOnlySpan<byte> reply) =>
            reply.Length >= request.Length && reply[^request.Length] == (isV4 ? 0 : 129) && reply.EndsWith(mark);

        try
        {
            await socket.ConnectAsync(new IPEndPoint(address, 0), cancellation);
            var start = time.GetTimestamp();
            return await socket.ExchangeAsync(request, IsReply, deadline, time, cancellation) is null
                ? null
                : time.GetElapsedTime(start);
        }
        catch (SocketException e) when (e.SocketErrorCode is SocketError.HostUnreachable or SocketError.NetworkUnreachable)
        {
            return null;
        }
    }

    private static Socket? Open(IPAddress address, SocketType type)
    {
        try
        {
            return new(address.AddressFamily, type,
                address.AddressFamily == AddressFamily.InterNetwork ? ProtocolType.Icmp : ProtocolType.IcmpV6);
        }
        catch (SocketException e) when (e.SocketErrorCode is SocketError.AccessDenied or SocketError.ProtocolNotSupported)
        {
            return null;
        }
    }

    private static ushort Checksum(byte[] packet)
    {
        var sum = 0;
        for (var i = 0; i < packet.Length; i += 2)
        {
            sum += (packet[i] << 8) | packet[i + 1];
            sum = (sum & 0xFFFF) + (sum >> 16);
        }

        return (ushort)~sum;
    }

    private static async Task<TimeSpan?> ThroughSystemAsync(IPAddress address, TimeSpan deadline, CancellationToken cancellation)
    {
        const string Advice = "this user may not ping: add its group to the sysctl net.ipv4.ping_group_range, "
            + "or install a ping program that it may run";
        using var ping = new Ping();
        try
        {
            var reply = await ping.SendPingAsync(address, deadline, cancellationToken: cancellation);
            if (reply.Status == IPStatus.Success)
            {
                return TimeSpan.FromMilliseconds(reply.RoundtripTime);
            }

            // Without its privilege, a ping program fails just as if the host did not answer.
            var control = await ping.SendPingAsync(IPAddress.Loopback, TimeSpan.FromSeconds(2), cancellationToken: cancellation);
            return control.Status == IPStatus.Success ? null : throw new ProbeException(Advice);
        }
        catch (Exception e) when (e is PingException or PlatformNotSupportedException)
        {
            throw new ProbeException($"{Advice} ({e.GetBaseException().Message})");
        }
    }
}
