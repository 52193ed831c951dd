using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Flows.Decoding;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class ListeningTests
{
    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("[::1]")]
    public async Task Records_are_counted_and_a_bad_datagram_costs_only_itself(string address)
    {
        Assert.SkipWhen(address == "[::1]" && !HasIPv6Loopback(), "needs IPv6");
        await using var probe = Start("--listen", $"{address}:0");

        var report = await SendAsync(
            probe, NetFlow5(sequence: 0), [], [0, 77, 1, 2, 3, 4], NetFlow5(sequence: 1)[..30], NetFlow5(sequence: 900));

        Assert.Equal([$"exporter-bytes[{address.Trim('[', ']')}]=2000"], report.Series("exporter"));
        Assert.Equal("2 1", report.At("concat(records, ' ', //problem[@name = 'sequence-gaps']/total)"));
        Assert.Equal("3", report.At("sum(//problem[@name != 'sequence-gaps']/total)"));
    }

    [Theory]
    [InlineData("127.0.0.0/8", "1 0")]
    [InlineData("192.0.2.1,::1", "0 1")]
    public async Task Only_allowed_senders_are_decoded(string allowed, string recordsAndRefusals)
    {
        await using var probe = Start("--listen", "127.0.0.1:0", "--allow", allowed);

        var report = await SendAsync(probe, NetFlow5(sequence: 0));

        Assert.Equal(recordsAndRefusals, report.At("concat(records, ' ', //problem[@name = 'not-allowed']/total)"));
    }

    [Fact]
    public async Task A_named_element_gets_a_top_list_of_its_values()
    {
        await using var probe = Start("--listen", "127.0.0.1:0", "--element", "zone=9/1:string");
        const string Header = "000A003D000000000000000000000000";
        const string Template = "00020014" + "01000002" + "00010004" + "8001000300000009";
        const string DmzLanDmz = "01000019" + "00000064646D7A" + "000000966C616E" + "00000064646D7A";

        var report = await SendAsync(probe, Convert.FromHexString(Header + Template + DmzLanDmz));

        Assert.Equal("zone dmz 200 lan",
            report.At("concat(top-values/@name, ' ', //value/@name, ' ', //value/@bytes, ' ', //value[2]/@name)"));
    }

    [Fact]
    public async Task An_allowed_relay_speaks_for_its_agents_and_a_rate_can_be_set_for_each()
    {
        await using var probe = Start("--listen", "127.0.0.1:0", "--allow", "127.0.0.1", "--sampling", "10.0.0.1=10");

        var report = await SendAsync(
            probe, Wire.SFlowFrom(Wire.Words(1, 0x0A00_0001)), Wire.SFlowFrom(Wire.Words(1, 0x0A00_0002), rate: uint.MaxValue));

        Assert.Equal("11 10.0.0.2", report.At("concat(packets, ' ', //problem[@name = 'bad-sampling-rate']/@mostly-from)"));
    }

    [Fact]
    public async Task Running_totals_outlast_a_restart()
    {
        using var folder = new TempFolder();
        var context = ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true, FlowFolder = folder.Path };
        List<string> counted = [];
        foreach (var total in new uint[] { 1000, 3000 })
        {
            await using var probe = (IBackgroundProbe)FlowsProbe.Create(["--listen", "127.0.0.1:0"], ".", context);
            probe.Start();
            var template = Wire.Set(2, Wire.Template(256, 150, 4, 85, 4));
            var report = await SendAsync(probe, Wire.Ipfix(template, Wire.Set(256, Wire.Words(Wire.ExportSeconds, total))));
            counted.Add(report.At("bytes"));
        }

        Assert.Equal(["1000", "2000"], counted);
    }

    [Fact]
    public async Task Sampling_rates_outlast_a_restart()
    {
        using var folder = new TempFolder();
        var context = ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true, FlowFolder = folder.Path };
        using var exporter = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var options = Wire.Join(Wire.Set(3, Wire.Options(300, 144, 4, 34, 4)), Wire.Set(300, Wire.Words(5, 100)));
        var flow = Wire.Join(Wire.Set(2, Wire.Template(256, 1, 4)), Wire.Set(256, Wire.Words(1000)));
        foreach (var datagram in new[] { Wire.Ipfix(options, flow), Wire.Ipfix(flow) })
        {
            await using var probe = (IBackgroundProbe)FlowsProbe.Create(["--listen", "127.0.0.1:0"], ".", context);
            probe.Start();
            Assert.Equal("100000", (await SendFromAsync(probe, exporter, datagram)).At("bytes"));
        }
    }

    [Fact]
    public async Task What_overflows_the_buffer_is_counted_as_kernel_drops()
    {
        Prerequisite.Linux();
        using var socket = ListeningSocket.Open(new(IPAddress.Loopback, 0), bothFamilies: false);
        socket.ReceiveBufferSize = 4096;
        var received = 0L;
        await using var listener = new UdpListener(
            socket, new PortableDatagramBatch(socket), new(), (_, _, _, _) => Interlocked.Increment(ref received),
            TimeProvider.System);
        using var sender = new UdpClient();
        for (var count = 0; count < 100; count++)
        {
            sender.Send(new byte[1400], (IPEndPoint)socket.LocalEndPoint!);
        }

        listener.Start();

        await Eventually.True(
            () => Interlocked.Read(ref received) + (long)listener.ReadState().KernelDrops!.Value.Total == 100, "every datagram");
        Assert.InRange(received, 1, 99);
    }

    [Fact]
    public async Task The_Eye_does_not_start_without_every_or_on_a_port_in_use()
    {
        using var folder = new TempFolder();
        using var taken = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var probes = folder.Write("probes", $"flows --listen {taken.Client.LocalEndPoint}\n");

        var once = await ChildProcess.RunAsync(Checkout.Eye, "--print", "-c", probes);
        var service = await ChildProcess.RunAsync(Checkout.Eye, "--print", "-c", probes, "--every", "1");

        Assert.Equal((1, 1), (once.ExitCode, service.ExitCode));
        Assert.Matches("line 1: flows .* add --every", once.Errors);
        Assert.Contains($"cannot listen on UDP {taken.Client.LocalEndPoint}: the port is in use", service.Errors);
    }

    private static bool HasIPv6Loopback() => System.Net.NetworkInformation.NetworkInterface.GetAllNetworkInterfaces()
        .Any(each => each.GetIPProperties().UnicastAddresses.Any(own => own.Address.Equals(IPAddress.IPv6Loopback)));

    private static IBackgroundProbe Start(params string[] arguments)
    {
        var probe = (IBackgroundProbe)FlowsProbe.Create(
            arguments, ".", ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true });
        probe.Start();
        return probe;
    }

    private static async Task<XElement> SendAsync(IProbe probe, params byte[][] datagrams) =>
        await SendFromAsync(probe, null, datagrams);

    private static async Task<XElement> SendFromAsync(IProbe probe, UdpClient? exporter, params byte[][] datagrams)
    {
        var report = (await probe.RunAsync(default)).Element;
        var target = IPEndPoint.Parse(report.At("//listener/@address"));
        using var sender = new UdpClient(target.AddressFamily);
        foreach (var datagram in datagrams)
        {
            (exporter ?? sender).Send(datagram, target);
        }

        await Eventually.True(async () =>
            (report = (await probe.RunAsync(default)).Element).At("//datagrams") == $"{datagrams.Length}", "the datagrams");
        return report;
    }

    // One record of 1,000 bytes.
    private static byte[] NetFlow5(uint sequence)
    {
        var datagram = new byte[24 + 48];
        (datagram[1], datagram[3]) = (5, 1);
        BinaryPrimitives.WriteUInt32BigEndian(datagram.AsSpan(16), sequence);
        BinaryPrimitives.WriteUInt32BigEndian(datagram.AsSpan(24 + 20), 1000);
        return datagram;
    }
}
