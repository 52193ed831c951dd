using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Argus.EndToEnd.Tests;

public sealed class FlowTriggerTests
{
    // An IPFIX template of sourceIPv4Address, a 4-byte octetDeltaCount and firewallEvent.
    private const string Template = "00020014" + "01000003" + "00080004" + "00010004" + "00E90001";
    private const string GuestDownload = "0A140001" + "F0000000" + "00";
    private const string Denial = "CB007107" + "00000000" + "03";

    [Fact]
    public async Task The_manual_s_triggers_fire_on_the_Eye_s_own_reports()
    {
        Prerequisite.Linux();
        using var folder = new TempFolder();
        var config = folder.Write(
            "config.xml", File.ReadAllText(Checkout.PathOf("docs/flows.md")).Split("```xml\n")
                .Select(block => block.Split("```")[0]).Skip(1).Single(xml => xml.Contains("<triggers>")));
        var probes = folder.Write("probes", "flows --listen 127.0.0.1:0 --counter 'guest Wi-Fi: net=10.20.0.0/16'\n");
        using var eye = new ChildProcess(Checkout.Eye, ["--print", "-c", probes, "--every", "1"]);
        string[] Reports() => [.. eye.Output.Split("</arg:report>").SkipLast(1).Select(start => start + "</arg:report>")];

        // The first two intervals may be too short for a rate.
        await Eventually.True(() => Reports().Length >= 2, "the Eye to listen");
        using var sender = new UdpClient();
        sender.Send(Ipfix(GuestDownload + string.Concat(Enumerable.Repeat(Denial, 101))),
            IPEndPoint.Parse(Reports()[0].Split("address=\"")[1].Split('"')[0]));
        string[] WithTraffic() => [.. Reports().Where(report => report.Contains("<exporter "))];
        await Eventually.True(() => WithTraffic().Length >= 2, "a busy report and a quiet one");
        var check = await ChildProcess.RunAsync(
            Checkout.Head, "check", "--config", config, folder.Write("busy.xml", WithTraffic()[0]),
            folder.Write("quiet.xml", WithTraffic()[1]));

        Assert.Equal(0, check.ExitCode);
        string[] alerts = ["101 flows denied, most often from 203.0.113.7", @"guest Wi-Fi is using \d+ Mbit/s",
            "no traffic reported by 127.0.0.1"];
        Assert.All(alerts, alert => Assert.Single(Regex.Matches(check.Output, alert)));
    }

    private static byte[] Ipfix(string records)
    {
        var sets = $"{Template}0100{4 + (records.Length / 2):X4}{records}";
        return Convert.FromHexString($"000A{16 + (sets.Length / 2):X4}{new string('0', 24)}{sets}");
    }
}
