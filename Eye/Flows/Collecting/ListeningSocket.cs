using System.Net.Sockets;
using System.Runtime.InteropServices;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Opens a UDP socket with room for bursts, and asks the kernel what it had to drop.</summary>
internal static class ListeningSocket
{
    /// <summary>Linux charges about 2 KiB for each datagram and grants twice this, so it holds some 14,000 of them.</summary>
    public const int WantedBufferBytes = 16 << 20;

    private const int SmallestBufferBytes = 128 << 10;

    // From Linux's socket.h and sock_diag.h.
    private const int SocketLevel = 1;
    private const int ForceReceiveBuffer = 33;
    private const int MemoryInfo = 55;
    private const int DropsIndex = 8;

    /// <param name="bothFamilies">Whether an IPv6 socket takes IPv4 as well.</param>
    public static Socket Open(IPEndPoint address, bool bothFamilies)
    {
        Socket? socket = null;
        try
        {
            socket = new(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            if (bothFamilies)
            {
                socket.DualMode = true;
            }

            EnlargeBuffer(socket);
            socket.Bind(address);
            return socket;
        }
        catch (SocketException e)
        {
            socket?.Dispose();
            throw new ProbeException($"cannot listen on UDP {address}: " + e.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => "the port is in use, perhaps by another collector or another Eye",
                SocketError.AddressNotAvailable => "this machine has no such address",
                SocketError.AccessDenied => "permission denied; a port below 1024 needs privileges",
                _ => e.Message,
            });
        }
    }

    /// <summary>A 32-bit count of the datagrams that found the buffer full; null where the system keeps none.</summary>
    public static uint? Drops(Socket socket)
    {
        Span<uint> info = stackalloc uint[DropsIndex + 1];
        var bytes = MemoryMarshal.AsBytes(info);
        try
        {
            return OperatingSystem.IsLinux() && socket.GetRawSocketOption(SocketLevel, MemoryInfo, bytes) == bytes.Length
                ? info[DropsIndex]
                : null;
        }
        catch (SocketException)
        {
            // Kernels before 4.12 lack the option.
            return null;
        }
    }

    // Linux cuts the size to net.core.rmem_max unless a privileged process insists; the BSDs refuse a size over their limit.
    private static void EnlargeBuffer(Socket socket)
    {
        if (OperatingSystem.IsLinux()
            && IsGranted(
                () => socket.SetRawSocketOption(SocketLevel, ForceReceiveBuffer, BitConverter.GetBytes(WantedBufferBytes))))
        {
            return;
        }

        var size = WantedBufferBytes;
        while (size >= SmallestBufferBytes && !IsGranted(() => socket.ReceiveBufferSize = size))
        {
            size /= 2;
        }
    }

    private static bool IsGranted(Action request)
    {
        try
        {
            request();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
