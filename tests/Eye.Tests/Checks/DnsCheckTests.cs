using System.Net;
using System.Net.Sockets;
using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Tests.Checks;

public sealed class DnsCheckTests
{
    private const string Address = "C00C 0001 0001 0000003C 0004 C0000201";

    [Theory]
    [InlineData("--expect 192.0.2.1", 0, Address, null)]
    [InlineData("--expect 192.0.2.2", 0, Address, "expected 192.0.2.2, but got 192.0.2.1")]
    [InlineData("--type mx --expect '10 M.shop.test.'", 0, "C00C 000F 0001 0000003C 0006 000A 016D C00C", null)]
    [InlineData("--type TXT --expect abc", 0, "C00C 0010 0001 0000003C 0005 026162 0163", null)]
    [InlineData("--type AAAA --expect 2001:DB8:0::1", 0, "C00C 001C 0001 0000003C 0010 20010DB8000000000000000000000001", null)]
    [InlineData("--type AAAA", 0, Address, "holds no AAAA record")]
    [InlineData("", 2, "", "SERVFAIL")]
    [InlineData("", 3, "", "NXDOMAIN")]
    [InlineData("", 0, "C01B 0001", "malformed")]
    [InlineData("", 0, "C00C 0001 0001 0000003C 0004 C0", "malformed")]
    public async Task An_answer_is_judged(string options, byte code, string record, string? reason)
    {
        using var server = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var check = Checking.ExpectAsync($"dns shop.test --server {server.Client.LocalEndPoint} {options}", reason);
        var query = await server.ReceiveAsync().WaitAsync(Eventually.Deadline);
        var stray = Reply(query.Buffer, 5, "");
        stray[0] ^= 1;
        await server.SendAsync(stray, query.RemoteEndPoint);
        await server.SendAsync(Reply(query.Buffer, code, record), query.RemoteEndPoint);
        await check;
    }

    [Fact]
    public async Task A_lost_question_is_repeated_and_a_truncated_answer_is_fetched_over_TCP()
    {
        await using var tcp = new TcpPeer(async stream =>
        {
            var framed = new byte[2 + 27];
            await stream.ReadExactlyAsync(framed);
            var whole = Reply(framed[2..], 0, Address);
            await stream.WriteAsync((byte[])[0, (byte)whole.Length, .. whole]);
        });
        using var udp = new UdpClient(tcp.Address);
        var check = Checking.ExpectAsync($"dns shop.test --server {tcp.Address}", null);
        await udp.ReceiveAsync().WaitAsync(Eventually.Deadline);
        var query = await udp.ReceiveAsync().WaitAsync(Eventually.Deadline);
        var cut = Reply(query.Buffer, 0, "");
        cut[2] |= 2;
        await udp.SendAsync(cut, query.RemoteEndPoint);
        Assert.Equal("192.0.2.1", (await check).Text("answer"));
    }

    [Fact]
    public async Task A_silent_server_is_down()
    {
        using var server = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        await Checking.ExpectAsync($"dns shop.test --server {server.Client.LocalEndPoint} --timeout 0.2", "timed out");
    }

    [Fact]
    public async Task Having_no_server_to_ask_is_an_error()
    {
        using var machine = new FixtureMachine();
        Assert.Contains("give --server", (await Checking.RunAsync("dns shop.test", machine.Context)).Text("@error"));
    }

    [Fact]
    public void An_address_asks_for_its_name() =>
        Assert.Equal(new DnsQuestion("1.2.0.192.in-addr.arpa.", "ptr").NewQuery()[2..],
            new DnsQuestion("192.0.2.1", null).NewQuery()[2..]);

    private static byte[] Reply(byte[] query, byte code, string record) =>
    [
        query[0], query[1], 0x81, code, 0, 1, 0, (byte)Math.Min(1, record.Length), .. query[8..],
        .. Convert.FromHexString(record.Replace(" ", "")),
    ];
}
