using System.Net;
using System.Net.Sockets;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Tests.Flows.Capture;
using Argus.Eye.Tests.Flows.Decoding;
using Argus.Support.Packets;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Eye.Tests.Flows.Metering;

public sealed class MeterCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Segment[] _segments;
    private readonly string _capture;

    public MeterCommandTests()
    {
        var web = new Connection("[2001:db8::1]:50000", "[2001:db8::2]:443");
        _segments =
        [
            Segment.Udp("10.0.0.1:5000", "10.0.0.2:53", DnsQuestion("q.test")), .. web.Open(),
            web.FromClient(TlsRecord(ClientHello("a.test"))), web.FromServer(new byte[1000]), .. web.Close(),
        ];
        _capture = PcapFile.Write(_folder.PathOf("a.pcap"), _segments.Select(segment => segment.Frame), snapLength: 600);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_filter_is_tcpdump_s_language()
    {
        Prerequisite.Require(Record.Exception(Libpcap.Load) is null, "libpcap is missing: install Debian's libpcap0.8");

        var (narrowed, wrong) = (await FlowCommand.RunAsync("meter", _capture, "--filter", "not udp port 53"),
            await FlowCommand.RunAsync("meter", _capture, "--filter", "port"));

        Assert.Equal("a.test", (string?)Assert.Single(narrowed.Flows)["server_name"]);
        Assert.Equal(1, wrong.ExitCode);
        Assert.Matches("--filter 'port': .*syntax error", wrong.Errors);
    }

    [Fact]
    public async Task A_damaged_file_gives_the_flows_before_the_damage_and_an_error()
    {
        var run = await FlowCommand.RunAsync("meter", _folder.Write("cut.pcap", File.ReadAllBytes(_capture)[..^5]));

        Assert.Equal((1, _segments.Length - 1L), (run.ExitCode, run.Flows.Total("packets")));
        Assert.Contains("it is cut short", run.Errors);
    }

    [Fact]
    public async Task A_signal_while_it_waits_on_a_pipe_gives_out_the_open_flows()
    {
        Prerequisite.Linux();
        var pipe = _folder.PathOf("pipe");
        await ChildProcess.RunAsync("mkfifo", pipe);
        using var eye = new ChildProcess(Checkout.Eye, ["flows", "meter", pipe, "--max-flows", "1"]);
        using var writer = new ChildProcess("sh", ["-c", $"exec cat '{_capture}' - >'{pipe}'"]);
        await Eventually.True(() => eye.Output.Contains("q.test"), "the flow that had to make room");

        Assert.Contains("a.test", (await eye.StopAsync()).Output);
    }

    [Fact]
    public async Task An_unknown_link_is_an_error_and_not_an_empty_answer()
    {
        var run = await FlowCommand.RunAsync("meter", _folder.Write("wifi.pcap", Captures.Pcap(127, new byte[60])));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("link type 127", run.Errors);
    }

    [Fact]
    public async Task An_export_prints_nothing_and_our_decoder_reads_each_direction_with_its_names()
    {
        using var collector = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        var run = await FlowCommand.RunAsync("meter", _capture, "--export", $"{collector.Client.LocalEndPoint}");

        var flows = new DecoderBench().Send((await collector.ReceiveAsync(TestContext.Current.CancellationToken)).Buffer).Flows;
        Assert.Equal((0, "", ""), (run.ExitCode, run.Output, run.Errors));
        Assert.Equal(
            ["10.0.0.1 dns q.test", "2001:db8::1 tls a.test", "2001:db8::2 tls a.test"],
            flows.Select(flow => $"{flow.Source} {flow.Application} {flow.ServerName}").Order());
        Assert.Equal(_segments.Sum(segment => segment.Ip.Length), flows.Sum(flow => (long)flow.Bytes));
    }

    [Fact]
    public async Task An_export_that_nobody_takes_is_an_error()
    {
        Prerequisite.Linux();

        // A connected socket holds the port, and takes nothing from anyone else.
        using var deaf = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        deaf.Connect((IPEndPoint)deaf.Client.LocalEndPoint!);

        var run = await FlowCommand.RunAsync("meter", _capture, "--export", $"{deaf.Client.LocalEndPoint}");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("nothing listens on that port", run.Errors);
    }

    [Theory]
    [InlineData(
        "SRC_IP,BYTES,BYTES_REV,TIME_FIRST,?VLAN_ID", "",
        "ipaddr SRC_IP,uint64 BYTES,uint64 BYTES_REV,time TIME_FIRST,uint16 VLAN_ID",
        "2001:db8::1,678,1180,2026-01-05T10:00:00.000,0")]
    [InlineData("SRC_PORT,SERVER_NAME,P=proto", "--nemea-split", "uint16 SRC_PORT,string SERVER_NAME,uint8 P",
        "50000,\"a.test\",6", "443,\"a.test\",6")]
    [InlineData("SRC_PORT,BYTES", "", "uint16 SRC_PORT,uint64 BYTES", "50000,678", "443,1180")]
    public async Task NEMEA_s_CSV_has_the_chosen_fields_and_loses_no_direction(
        string fields, string option, params string[] lines)
    {
        var web = PcapFile.Write(_folder.PathOf("web.pcap"), _segments[1..].Select(segment => segment.Frame));

        var run =
            await FlowCommand.RunAsync(["meter", web, "--nemea", "-", "--nemea-fields", fields,
                .. option.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(string.Concat(lines.Select(line => line + "\n")), run.Output);
    }

    [Fact]
    public async Task Records_that_lack_a_required_NEMEA_field_are_left_out_and_counted()
    {
        var run = await FlowCommand.RunAsync("meter", _capture, "--nemea", "-", "--nemea-fields", "VLAN_ID");

        Assert.Equal("uint16 VLAN_ID\n", run.Output);
        Assert.Contains("such as VLAN_ID: 2", run.Errors);
    }
}
