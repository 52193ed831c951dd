using System.Net;
using System.Net.Sockets;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;
using Argus.Eye.Snmp.Protocol;
using Microsoft.Extensions.Time.Testing;
using static Argus.Eye.Tests.Snmp.FakeDevice;

namespace Argus.Eye.Tests.Snmp;

public sealed class WalkTests : IDisposable
{
    private readonly FakeDevice _device = new FakeDevice().Ports(30);

    public void Dispose() => _device.Dispose();

    [Theory]
    [InlineData("tooBig")]
    [InlineData("silence")]
    [InlineData("empty")]
    [InlineData("short")]
    public async Task A_device_that_cannot_cope_with_GETBULK_is_read_whole(string manner)
    {
        _device.MostValues = manner == "short" ? 3 : int.MaxValue;
        _device.Manner = (request, reply) => manner switch
        {
            "tooBig" when request.Type == PduType.GetBulk || request.Variables.Count > 2 =>
                [Ber.Response(request.Id, Pdu.TooBig, 0, [])],
            "silence" when request.Type == PduType.GetBulk => [],
            "empty" when request.Type == PduType.GetBulk => [Ber.Response(request.Id, 0, 0, [])],
            _ => [reply],
        };
        var probe = await _device.PollAsync("--timeout 0.2 --retries 10");
        Assert.Equal(Enumerable.Repeat("1000", 30), probe.Descendants("in-octets").Select(each => each.Value));
        Assert.Empty(probe.Elements("note"));
    }

    [Fact]
    public async Task Disorder_is_accepted_and_a_loop_ends_its_column()
    {
        (_device.Successors[$"{If}.2.1"], _device.Successors[$"{If}.2.3"], _device.Successors[$"{If}.2.2"]) =
            ($"{If}.2.3", $"{If}.2.2", $"{If}.2.4");
        _device.Successors[$"{If}.10.30"] = $"{If}.10.5";
        var probe = await _device.PollAsync();
        Assert.Equal(Enumerable.Range(1, 30).Select(i => $"port{i}"), probe.Names());
        Assert.Contains("repeated row 5", probe.Value("note"));
    }

    [Fact]
    public async Task An_endless_table_fails_the_probe_and_is_left_out()
    {
        var row = 0;
        _device.Manner = (request, reply) =>
        [
            request.Type == PduType.Get
                ? reply
                : Ber.Response(request.Id, 0, 0, Enumerable.Range(0, 500).Select(_ => ($"1.3.9.{++row}", Ber.Number(1)))),
        ];
        var probe = await _device.PollAsync("--no-interfaces --column t.c=1.3.9,text");
        Assert.Empty(probe.Descendants("row"));
        Assert.StartsWith("the table t was left out: column 1.3.9 has no end", probe.Attribute("error")!.Value);
        Assert.NotNull(probe.Element("system"));
    }

    [Fact]
    public async Task An_endless_interface_table_fails_the_probe()
    {
        var row = 0;
        _device.Manner = (request, reply) => request.Type == PduType.Get ? [reply] :
        [
            Ber.Response(request.Id, 0, 0, Enumerable.Repeat(request.Variables, 500 / request.Variables.Count)
                .SelectMany(asked => asked)
                .Select(asked => $"{asked.Name}.".StartsWith($"{If}.2.", StringComparison.Ordinal) ? $"{If}.2.{++row}" : "1.3.9")
                .Select(name => (name, Ber.Number(1)))),
        ];
        var error = await Assert.ThrowsAsync<ProbeException>(() => _device.PollAsync());
        Assert.StartsWith($"the interface table cannot be read: column {If}.2 has no end", error.Message);
    }

    [Fact]
    public async Task A_poll_ends_at_its_own_time_limit()
    {
        _device.Manner = (_, _) => [];
        Assert.Contains(
            "--max-time", (await Assert.ThrowsAsync<ProbeException>(() => _device.PollAsync("--max-time 0.05"))).Message);
    }

    [Fact]
    public async Task A_further_OID_that_hangs_the_agent_does_not_cost_the_ports()
    {
        var time = new FakeTimeProvider();
        _device.Manner = (request, reply) =>
        {
            if (request.Variables[0].Name!.Equals(Oid.Parse("1.3.9.0")))
            {
                time.Advance(TimeSpan.FromMinutes(1));
                return [];
            }

            return [reply];
        };
        var probe = Polling.Probe(
            $"{_device.Address} --community c --scalar x=1.3.9.0,gauge", Polling.Machine with { Time = time });
        var element = (await probe.RunAsync(default).WaitAsync(Eventually.Deadline)).Element;
        Assert.Equal(30, element.Names().Length);
        Assert.StartsWith("the further OIDs could not be read", (string?)element.Attribute("error"));
    }

    [Fact]
    public async Task Late_and_garbled_replies_are_skipped_and_another_sender_is_accepted()
    {
        using var other = new UdpClient(
            new IPEndPoint(IPAddress.Parse(OperatingSystem.IsLinux() ? "127.0.0.2" : "127.0.0.1"), 0));
        _device.ReplyFrom = other;
        _device.Manner = (request, reply) =>
            [Ber.Response(request.Id - 1, 0, 0, [($"{If}.2.99", Ber.Text("late"))]), [1, 2, 3], reply];
        Assert.Equal(30, (await _device.PollAsync()).Names().Length);
    }

    [Fact]
    public async Task A_table_that_changed_meanwhile_is_read_again()
    {
        var gets = 0;
        _device.Manner = (request, reply) =>
        {
            gets += request.Type == PduType.Get ? 1 : 0;
            if (gets == 1 && request.Variables.Any(each => $"{each.Name}".StartsWith($"{If}.2.", StringComparison.Ordinal)))
            {
                _device.Port(1, "new").Set("1.3.6.1.2.1.31.1.5.0", Ber.Number(7, 0x43));
            }

            return [reply];
        };
        Assert.Equal("new", (await _device.PollAsync("--timeout 20")).Names()[0]);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2c")]
    public async Task Sparse_rows_are_joined_on_the_index_whatever_ifNumber_says(string version)
    {
        _device.Set("1.3.6.1.2.1.2.1.0", Ber.Number(2));
        _device.Set($"{If}.14.7", Ber.Number(5, 0x41));
        _device.Set($"{If}.2.900", Ber.Text("bare"));
        var probe = await _device.PollAsync($"--version {version}");
        Assert.Equal(31, probe.Names().Length);
        Assert.Same(probe.Port("port7"), probe.Descendants("in-errors").Single().Parent);
        Assert.Null(probe.Port("bare").Element("in-octets"));
    }

    [Fact]
    public async Task Sloppy_values_cost_only_themselves()
    {
        _device.Set("1.3.6.1.2.1.1.2.0", [6, 0]);
        _device.Set($"{If}.8.1", Ber.Of(2, [0, 0, 0, 0, 0, 2]));
        _device.Set($"{If}.10.1", Ber.Of(0x41, [0xFF, 0xFF, 0xFF, 0xFE]));
        _device.Set($"{If}.10.2", [0x41, 9, 1]);
        _device.Set($"{If}.2.3", Ber.Of(4, [0x4C, 0x61, 0x62, 0xE9, 0x00, 0x3C, 0x26]));
        var probe = System.Xml.Linq.XElement.Parse((await _device.PollAsync()).ToString());
        Assert.Equal(
            ("down", "4294967294"), (probe.Port("port1").Attribute("oper")!.Value, probe.Port("port1").Value("in-octets")));
        Assert.Equal(29, probe.Descendants("in-octets").Count());
        Assert.Equal("Labé\uFFFD<&", probe.Names()[2]);
    }

    [Fact]
    public async Task Interfaces_are_chosen_over_IPv6()
    {
        Assert.SkipUnless(
            File.Exists("/proc/net/if_inet6") && File.ReadAllText("/proc/net/if_inet6").Contains(" lo"), "needs ::1");
        using var device = new FakeDevice("::1").Ports(12);
        device.Set($"{IfX}.18.3", Ber.Text("uplink"));
        var probe = await device.PollAsync("--interfaces t1.$ --interfaces ^up");
        Assert.Equal(["port3", "port10", "port11", "port12"], probe.Names());
        Assert.Equal("::1", probe.Element("agent")!.Attribute("address")!.Value);
    }

    [Fact]
    public async Task Two_hundred_devices_are_polled_side_by_side_though_twenty_are_silent()
    {
        var devices = Enumerable.Range(0, 200).Select(_ => new FakeDevice().Ports(24)).ToList();
        try
        {
            devices[..20].ForEach(device => device.Manner = (_, _) => []);
            ProbeLine[] lines =
                [.. devices.Select((device, i) => new ProbeLine(Polling.Probe($"{device.Address} --community hush"), $"sw{i}"))];
            await using var collector = new ReportCollector(
                lines, new() { ProbeTimeout = TimeSpan.FromSeconds(5) }, Polling.Machine);
            var probes = (await collector.CollectAsync(default).WaitAsync(Eventually.Deadline))
                .Select(report => report.Probes[0]).ToList();
            Assert.All(probes[..20], probe =>
                Assert.Matches("^no answer from 127.*community.*firewall", probe.Attribute("error")!.Value));
            Assert.All(probes[20..], probe => Assert.Equal(24, probe.Names().Length));
            Assert.DoesNotContain("hush", string.Concat(probes));
        }
        finally
        {
            devices.ForEach(device => device.Dispose());
        }
    }
}
