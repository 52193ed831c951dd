using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using Argus.Benchmarks.Flows;

namespace Argus.EndToEnd.Tests;

public sealed class FlowStoreTests : IDisposable
{
    // What a socket's default buffer holds, so that a collector that is held up loses nothing.
    private const int Burst = 2400;

    private static readonly string[] Filters =
    [
        "any",
        "src net 10.0.0.0/8 and dst port 443 and not proto udp",
        "proto udp and port 53",
        "host 10.0.0.1",
        "dst net 10.0.4.0/22 or src net 10.0.8.0/24",
        "src port > 1023 and dst port < 1024",
        "port in [22 25 993]",
        "ip in [10.0.0.2 10.0.0.3 172.16.0.1]",
        "not (port 443 or port 80) and in if 2",
        "out if 2 and packets > 150",
        "bytes > 100k and not src net 10.0.0.0/22",
        "flags S and not flags R",
        "proto tcp and port 80 or proto udp and dst port 123",
        "duration > 100 and next ip 192.0.2.1",
        "src net 172.16.0.0/12",
    ];

    private readonly TempFolder _folder = new();
    private readonly LoopbackPort _port = new();

    public FlowStoreTests() => Prerequisite.Linux();

    private string[] Spooled => Directory.GetFiles(_folder.PathOf("spool/v1/flows"), "*.batch");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task On_the_same_datagrams_rankings_and_filters_agree_with_nfdump()
    {
        using var nfcapd = new Nfcapd();
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        using var eye = StoredFlows.StartEye(head.Url, _folder, _port);
        var sampled = SampledNetFlow5();
        foreach (var send in Enumerable.Range(1, 5).Select(Func<IPEndPoint, Task> (seed) =>
            new NetFlowLoad(Burst, seed).SendAsync).Append(target => SendAsync(sampled, target)))
        {
            await Task.WhenAll(_port.SendAsync(send), nfcapd.Port.SendAsync(send));
        }

        await Eventually.True(async () => await head.IntakeAsync("records") == 5 * Burst + 1, "the records to be stored");
        await nfcapd.StopAsync();

        foreach (var filter in Filters)
        {
            var expected = await nfcapd.TopAsync("srcip/bytes", filter);
            Assert.NotEmpty(expected);
            Assert.Equal((filter, await nfcapd.TotalsAsync(filter)), (filter, await head.FlowTotalsAsync(filter)));
            Assert.Equal(expected, await head.TopFlowsAsync("src", filter: filter));
        }

        foreach (var (theirs, ours) in new[]
        {
            ("dstip", "dst"),
            ("srcport", "sport"),
            ("dstport", "dport"),
            ("proto", "proto"),
            ("srcas", "src-as"),
            ("inif", "in-if"),
        })
        {
            Assert.Equal(await nfcapd.TopAsync($"{theirs}/bytes"), await head.TopFlowsAsync(ours));
        }

        // Few enough keys that none tie at the last place.
        Assert.Equal(await nfcapd.TopAsync("dstport/packets", "dst port < 1024"),
            await head.TopFlowsAsync("dport", "packets", "dst port < 1024"));
        Assert.Equal(await nfcapd.TopAsync("proto/flows"), await head.TopFlowsAsync("proto", "flows"));

        var pairs = await nfcapd.DumpAsync(
            "-q", "-A", "srcip4/24,dstport", "-O", "bytes", "-n", "10", "-o", "fmt:%sa/24 %dp %byt %pkt %fl");
        Assert.Equal(
            pairs.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))),
            await head.TopFlowsAsync("src/24,dport"));
        Assert.DoesNotContain("MaxMind", File.ReadAllText($"/proc/{head.Process.Id}/maps"));
    }

    [Fact]
    public async Task Icmp_and_direction_filters_agree_with_nfdump_and_totals_count_a_flow_once()
    {
        using var nfcapd = new Nfcapd();
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        using var eye = StoredFlows.StartEye(head.Url, _folder, _port);
        var now = $"{DateTimeOffset.UtcNow.ToUnixTimeSeconds():X8}";
        string V5(string ports, string protocol, int bytes) => $"0005 0001 00010000 {now} 00000000 00000000 0000 0000"
            + $" AC100001 C6336401 00000000 0003 0004 00000001 {bytes:X8} 00008000 00008000"
            + $" {ports} 0000 {protocol} 00 00000000 00000000";
        string Ipfix(string direction) => $"000A 0057 {now} 00000000 00000000"
            + " 0002 0028 0100 0008 0008 0004 000C 0004 0004 0001 0001 0004 0002 0004 003D 0001 0096 0004 0097 0004"
            + $" 0100 001F 0A000001 0A000002 11 00002710 00000001 {direction} {now} {now} 00";
        string[] datagrams =
        [
            V5("0000 0800", "01", 1), V5("0000 0303", "01", 10), V5("0000 0000", "01", 100), V5("9C40 0800", "06", 1000),
            Ipfix("00"), Ipfix("01"),
        ];
        foreach (var datagram in datagrams.Select(hex => Convert.FromHexString(hex.Replace(" ", ""))))
        {
            await _port.SendAsync(target => SendAsync(datagram, target));
            await nfcapd.Port.SendAsync(target => SendAsync(datagram, target));
        }

        await Eventually.True(async () => await head.IntakeAsync("records") == datagrams.Length, "the records to be stored");
        await nfcapd.StopAsync();

        string[] filters =
            ["icmp-type 8", "icmp-type 0", "icmp-type 3 and icmp-code 3", "icmp-code 0", "flowdir egress", "flowdir 1"];
        foreach (var filter in filters)
        {
            Assert.Equal((filter, await nfcapd.TotalsAsync(filter)), (filter, await head.FlowTotalsAsync(filter)));
        }

        Assert.Equal(new(5, 11_111, 5), await head.FlowTotalsAsync());
        Assert.Equal(["0 10111 4 4", "2048 1000 1 1"], await head.TopFlowsAsync("dport"));
        Assert.Equal(["ingress 10000 1 1", "egress 10000 1 1", " 1111 4 4"], await head.TopFlowsAsync("direction"));
        var records = await head.GetJsonAsync("/api/v1/flows/records?from=-1h&filter=flowdir%20egress");
        Assert.Equal("egress true", $"{records["rows"]![0]!["direction"]} {records["rows"]![0]!["repeat"]}");
    }

    [Fact]
    public async Task An_outage_of_the_Head_loses_no_record_and_stores_none_twice()
    {
        NetFlowLoad[] loads = [new(Burst, Seed: 1), new(Burst, Seed: 2), new(Burst, Seed: 3)];
        using var first = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        using (var eye = StoredFlows.StartEye(first.Url, _folder, _port, everySeconds: 1))
        {
            await _port.SendAsync(loads[0].SendAsync);
            await Eventually.True(async () => await first.IntakeAsync("records") == Burst, "the first records");
            first.Process.Kill();
            await _port.SendAsync(loads[1].SendAsync);
            Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        }

        var waiting = Spooled.ToDictionary(file => file, File.ReadAllBytes);
        Assert.NotEmpty(waiting);
        using var restarted = StoredFlows.StartEye(first.Url, _folder, _port);
        await _port.SendAsync(loads[2].SendAsync);
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye", "--urls", first.Url);
        await Eventually.True(
            async () => await head.IntakeAsync("records") == 2 * Burst && Spooled.Length == 0, "the spool to empty");
        Assert.Equal(0, (await restarted.StopAsync()).ExitCode);

        // As if the Head's answers had been lost.
        var duplicates = await head.IntakeAsync("duplicates") + waiting.Count;
        waiting.ToList().ForEach(batch => File.WriteAllBytes(batch.Key, batch.Value));
        using var again = StoredFlows.StartEye(head.Url, _folder, _port);
        await Eventually.True(async () => await head.IntakeAsync("duplicates") == duplicates, "the batches to come again");

        var sent = Array.ConvertAll(loads, load => load.Totals());
        Assert.Equal(new(3 * Burst, sent.Sum(each => each.Bytes), sent.Sum(each => each.Packets)), await head.FlowTotalsAsync());
    }

    private static async Task SendAsync(byte[] datagram, IPEndPoint target)
    {
        using var sender = new UdpClient();
        await sender.SendAsync(datagram, target);
    }

    // 172.16.0.1:4000 to 198.51.100.1:7 over UDP, 30 packets and 40,000 bytes, sampled one in 100.
    private static byte[] SampledNetFlow5()
    {
        var datagram = Convert.FromHexString(
            ("0005 0001 00010000 00000000 00000000 00000000 0000 4064 AC100001 C6336401 "
            + "00000000 0003 0004 0000001E 00009C40 00008000 00008000 0FA0 0007 00 00 11 00 0000 0000 00 00 0000")
            .Replace(" ", ""));
        BinaryPrimitives.WriteUInt32BigEndian(datagram.AsSpan(8), (uint)DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        return datagram;
    }
}
