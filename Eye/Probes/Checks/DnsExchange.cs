using System.Net.Sockets;

namespace Argus.Eye.Probes.Checks;

/// <summary>Sends one query to a server: over UDP, repeated until it answers, and over TCP if the answer does not fit.</summary>
internal sealed class DnsExchange(IPEndPoint server, DnsQuestion question, CheckResults results, TimeProvider time)
{
    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(1);

    private readonly byte[] _query = question.NewQuery();

    public async Task<byte[]> AskAsync(bool overTcp, CancellationToken cancellation) =>
        !overTcp && await OverUdpAsync(cancellation) is var reply && (reply[2] & 2) == 0
            ? reply
            : await OverTcpAsync(cancellation);

    private bool IsOurs(ReadOnlySpan<byte> reply) =>
        reply.Length >= DnsQuestion.HeaderLength && reply.StartsWith(_query.AsSpan(0, 2)) && reply[2] >= 0x80;

    private async Task<byte[]> OverUdpAsync(CancellationToken cancellation)
    {
        results.Stage = $"waiting for an answer from {server}";
        using var socket = new Socket(server.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        await socket.ConnectAsync(server, cancellation);
        while (true)
        {
            if (await socket.ExchangeAsync(_query, IsOurs, RepeatAfter, time, cancellation) is { } reply)
            {
                return reply;
            }
        }
    }

    private async Task<byte[]> OverTcpAsync(CancellationToken cancellation)
    {
        await using var stream = await TcpDialogue.ConnectAsync($"{server.Address}", server.Port, results, cancellation);
        results.Stage = $"waiting for an answer from {server} over TCP";
        byte[] framed = [(byte)(_query.Length >> 8), (byte)_query.Length, .. _query];
        await stream.WriteAsync(framed, cancellation);
        var length = new byte[2];
        await stream.ReadExactlyAsync(length, cancellation);
        var reply = new byte[(length[0] << 8) | length[1]];
        await stream.ReadExactlyAsync(reply, cancellation);
        return IsOurs(reply) ? reply : throw new ServiceDownException("the answer over TCP is not for this question");
    }
}
