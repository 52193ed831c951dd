using System.Net.Sockets;

namespace Argus.Eye.Probes.Checks;

/// <summary>Connects, sends and receives for the checks that use TCP.</summary>
internal static class TcpDialogue
{
    private const int MaxReplyBytes = 16 << 10;

    /// <summary>Tries each of the host's addresses in turn.</summary>
    public static async Task<Stream> ConnectAsync(string host, int port, CheckResults results, CancellationToken cancellation)
    {
        results.Stage = $"connecting to {host} port {port}";
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(IPAddress.TryParse(host, out var address)
                ? new IPEndPoint(address, port)
                : new DnsEndPoint(host, port), cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public static async Task SendAsync(this Stream stream, string text, CheckResults results, CancellationToken cancellation)
    {
        results.Stage = "sending";
        await stream.WriteAsync(Encoding.UTF8.GetBytes(text), cancellation);
    }

    /// <summary>Reads until what has come is <paramref name="isEnough"/>.</summary>
    /// <param name="wanted">What to call that in a reason.</param>
    public static async Task<string> ExpectAsync(
        this Stream stream, string wanted, Func<string, bool> isEnough, CheckResults results, CancellationToken cancellation)
    {
        results.Stage = $"waiting for {wanted}";
        var (buffer, length, reply) = (new byte[MaxReplyBytes], 0, "");
        while (length < buffer.Length && await stream.ReadAsync(buffer.AsMemory(length), cancellation) is > 0 and var count)
        {
            length += count;
            reply = Encoding.UTF8.GetString(buffer, 0, length);
            if (isEnough(reply))
            {
                return reply;
            }

            results.Stage = $"waiting for {wanted}; got '{reply.Trim()}'";
        }

        throw new ServiceDownException(
            length == 0 ? $"the server closed the connection without {wanted}" : $"expected {wanted}, but got '{reply.Trim()}'");
    }
}
