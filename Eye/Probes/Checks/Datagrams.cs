using System.Net.Sockets;

namespace Argus.Eye.Probes.Checks;

internal static class Datagrams
{
    private const int MaxBytes = 4096;

    /// <summary>Sends one datagram and waits for its reply, passing over others. Null if none comes in time.</summary>
    public static async Task<byte[]?> ExchangeAsync(
        this Socket socket, byte[] request, Func<ReadOnlySpan<byte>, bool> isReply, TimeSpan deadline, TimeProvider time,
        CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(deadline, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellation);
        var buffer = new byte[MaxBytes];
        await socket.SendAsync(request, cancellation);
        try
        {
            while (true)
            {
                var length = await socket.ReceiveAsync(buffer, either.Token);
                if (isReply(buffer.AsSpan(0, length)))
                {
                    return buffer[..length];
                }
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
