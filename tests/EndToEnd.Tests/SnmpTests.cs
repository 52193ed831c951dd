using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Argus.EndToEnd.Tests;

public sealed partial class SnmpTests : IDisposable
{
    // The first port is a line of 1 bit/s, which any traffic fills, and claims to be down.
    private const string AgentConfig = """
        rocommunity hush 127.0.0.1
        override .1.3.6.1.2.1.2.2.1.3.1 integer 6
        override .1.3.6.1.2.1.2.2.1.5.1 unsigned 1
        override .1.3.6.1.2.1.2.2.1.8.1 integer 2
        override .1.3.6.1.2.1.31.1.1.1.18.1 octet_str uplink

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_device_polled_from_cron_gets_ports_graphs_and_the_alerts_of_the_manual()
    {
        var address = FreeAddress();
        using var agent = new ChildProcess(
            Prerequisite.Tool("snmpd", "snmpd"),
            ["-f", "-Lo", "-C", "-c", _folder.Write("agent.conf", AgentConfig), "-I", "-smux", $"udp:{address}"],
            new() { ["SNMP_PERSISTENT_DIR"] = _folder.PathOf("agent"), ["MIBS"] = "" });
        var triggers = Example().Match(File.ReadAllText(Checkout.PathOf("docs/snmp.md"))).Groups[1].Value;
        _folder.Write("data/argus-config.xml", triggers.Replace("<triggers>", "<rrd><step>1</step></rrd><triggers>"));
        _folder.Write("community", "hush\n");
        var probes = _folder.Write(
            "probes.txt", $"@switch1 snmp {address} --version 2c --community file:community --interfaces ^lo$");
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");

        await Eventually.True(async () =>
        {
            var eye = await ChildProcess.RunAsync(
                Checkout.Eye, ["-u", head.Url, "-c", probes],
                environment: new() { ["HOME"] = _folder.Path, ["XDG_STATE_HOME"] = _folder.Path });
            Assert.True(eye.ExitCode == 0, eye.Errors);
            var alerts = (await head.GetJsonAsync("/api/v1/alerts?state=firing")).ToJsonString();
            return alerts.Contains("link-full") && alerts.Contains("lo (uplink) is down")
                && (await head.GetJsonAsync("/api/v1/series?host=switch1&datasource=snmp.in-bits[lo]&from=-5m"))["points"]!
                    .AsArray().Any(point => (double?)point![1] > 0);
        }, "both alerts and a rate");

        Assert.Matches("(?s)Discards.*>lo</a></th>.*uplink", await head.Client.GetStringAsync("/host/switch1"));
        Assert.Contains("bit/s", await head.Client.GetStringAsync("/graph.svg?host=switch1&graph=Traffic on lo&from=-1m"));
        Assert.DoesNotContain("hush", await head.Client.GetStringAsync("/host/switch1/report.xml"));
    }

    private static string FreeAddress()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return $"{socket.Client.LocalEndPoint}";
    }

    [GeneratedRegex("```xml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
