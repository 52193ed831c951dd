using System.Buffers;
using System.Runtime.InteropServices;

namespace Argus.Eye.Probes.Pressure;

/// <summary>Counts TCP sockets through netlink, which takes a fraction of the time that /proc/net/tcp does.</summary>
internal static partial class SocketStates
{
    public const int Count = 16;

    private const int Netlink = 16;
    private const int DatagramsNotInherited = 0x80002;
    private const int SocketDiagnostics = 4;
    private const int HeaderBytes = 16;
    private const ushort Done = 3;

    // The older request, since it covers both address families in one pass over the kernel's table.
    private const ushort GetTcpSockets = 18;
    private const ushort DumpRequest = 0x301;
    private const int RequestBytes = HeaderBytes + 60;

    /// <returns>False if the kernel does not answer such requests.</returns>
    public static bool TryCount(int[] byState)
    {
        if (!OperatingSystem.IsLinux() || !BitConverter.IsLittleEndian
            || Socket(Netlink, DatagramsNotInherited, SocketDiagnostics) is not (>= 0 and var socket))
        {
            return false;
        }

        var buffer = ArrayPool<byte>.Shared.Rent(16 << 10);
        buffer.AsSpan(0, RequestBytes).Clear();
        WriteInt32LittleEndian(buffer, RequestBytes);
        WriteUInt16LittleEndian(buffer.AsSpan(4), GetTcpSockets);
        WriteUInt16LittleEndian(buffer.AsSpan(6), DumpRequest);
        WriteInt32LittleEndian(buffer.AsSpan(RequestBytes - 8), 0xFFF);
        bool? isWhole = Send(socket, ref buffer[0], RequestBytes, 0) == RequestBytes ? null : false;
        while (isWhole is null)
        {
            isWhole = Receive(socket, ref buffer[0], buffer.Length, 0) is > 0 and var length
                ? Take(buffer.AsSpan(0, (int)length), byState) : false;
        }

        _ = Close(socket);
        ArrayPool<byte>.Shared.Return(buffer);
        return isWhole.Value;
    }

    /// <returns>Whether the list ended well; null if more is to come.</returns>
    private static bool? Take(ReadOnlySpan<byte> messages, int[] byState)
    {
        while (messages.Length >= HeaderBytes + 4)
        {
            var (length, type) = ((ReadInt32LittleEndian(messages) + 3) & ~3, ReadUInt16LittleEndian(messages[4..]));
            if (type != GetTcpSockets || length < HeaderBytes)
            {
                return type == Done && ReadInt32LittleEndian(messages[HeaderBytes..]) == 0;
            }

            byState[messages[HeaderBytes + 1] % Count]++;
            messages = messages[Math.Min(length, messages.Length)..];
        }

        return null;
    }

    [LibraryImport("libc", EntryPoint = "socket")]
    private static partial int Socket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "send")]
    private static partial nint Send(int socket, ref byte message, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "recv")]
    private static partial nint Receive(int socket, ref byte buffer, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
