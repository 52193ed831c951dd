namespace Argus.Eye.Probes.Checks;

/// <summary>Connects, sends and receives for the checks that use TCP.</summary>
internal static class TcpDialogue
{
    private const int MaxReplyBytes = 16 << 10;

    public static Task<Stream> ConnectAsync(string host, int port, CheckResults results, CancellationToken cancellation)
    {
        results.Stage = $"connecting to {host} port {port}";
        return new DeviceAddress(host, port).ConnectAsync(cancellation);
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
