using System.Net;
using System.Net.Sockets;

namespace Argus.Eye.Tests.Checks;

public sealed class TcpCheckTests
{
    [Theory]
    [InlineData("SSH-2.0-Test\r\n", "--expect SSH-2.0", null)]
    [InlineData("", "", null)]
    [InlineData("554 no\0\r\n", "--expect 220", "expected '220', but got '554 no")]
    [InlineData("", "--expect 220", "closed the connection without '220'")]
    public async Task A_banner_is_judged(string banner, string options, string? reason)
    {
        await using var server = new TcpPeer(stream => TcpPeer.SayAsync(stream, banner));
        await Checking.ExpectAsync($"tcp {server.Address} {options}", reason);
    }

    [Fact]
    public async Task A_server_that_waits_is_spoken_to()
    {
        await using var server = new TcpPeer(
            async stream => await TcpPeer.SayAsync(stream, "+" + await TcpPeer.HearAsync(stream, "\r\n")));
        await Checking.ExpectAsync($"tcp {server.Address} --expect PING --timeout 0.2", "timed out after 0.2 s");
        Assert.Equal(
            "+PING", (await Checking.ExpectAsync($@"tcp {server.Address} --send 'PING\r\n' --expect PING", null)).Text("banner"));
    }

    [Theory]
    [InlineData("tcp ")]
    [InlineData("tls ")]
    [InlineData("http http://")]
    [InlineData("dns a.test --tcp --server ")]
    public async Task A_closed_port_is_down(string start)
    {
        using var notListening = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        notListening.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        await Checking.ExpectAsync($"{start}{notListening.LocalEndPoint}", "refused");
    }
}
