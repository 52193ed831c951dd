using System.Net;
using System.Net.Sockets;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Probes;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class FindingTests
{
    private static readonly FlowRecord Syn = Flow("203.0.113.5", "10.0.0.1", 60) with { TcpFlags = 2 };

    [Fact]
    public async Task Scans_and_floods_are_found_across_reports_and_stay_for_five_minutes()
    {
        await using var bench = new PipelineBench();
        Assert.Empty(bench.Add(Ports(1, 49)).Add(Ports(1, 49)).Report(30).Elements("findings"));

        var report = bench.Add(Ports(50, 11))
            .Add(Enumerable.Range(1, 50)
                .Select(host => Syn with { Source = Address("10.0.0.9"), Destination = Address($"10.0.1.{host}") }))
            .Add(Enumerable.Range(1, 1000).Select(host => Syn with { Source = FlowAddress.V4((uint)host), DestinationPort = 80 }))
                .Report();

        Assert.Equal(
            ["port-scan 203.0.113.5 to 10.0.0.1 tcp 60", "address-scan 10.0.0.9 tcp/443 50", "syn-flood 10.0.0.1 tcp/80 1000"],
            report.Element("findings")!.Elements()
                .Select(each => $"{each.Name} {each.At("concat(@name, ' ', @ports, @addresses, @packets)")}"));
        Assert.Equal("3", bench.Report(afterSeconds: 3600).At("count(findings/*)"));
        Assert.Equal("0", bench.Report().At("count(findings/*)"));
    }

    [Fact]
    public async Task Connections_that_worked_and_flows_that_cannot_be_judged_are_no_scan()
    {
        await using var bench = new PipelineBench("--flood-threshold", "50");
        Func<FlowRecord, FlowRecord>[] kinds =
        [
            flow => flow with { TcpFlags = 0x1B }, flow => flow with { TcpFlags = 0 }, flow => flow with { Sampling = 100 },
            flow => flow with { Bytes = 1500 },
            flow => flow with { WasSampled = true }, flow => flow with { MergedFlows = 2 },
            flow => flow with { Protocol = 17, IsMetered = true, DestinationPort = (ushort)(33_433 + flow.DestinationPort) },
            flow => flow with { Twin = Twin.Yes }, flow => flow with { Protocol = 17, TcpFlags = 0 },
            flow => flow with { Protocol = 17, TcpFlags = 0, IsMetered = true, ReversePackets = 1 },
            flow => flow with { Protocol = 17, TcpFlags = 0, IsMetered = true, SourcePort = 53 },
            flow => flow with { DestinationPort = 5432, ReverseTcpFlags = 0x14, ReversePackets = 1 },
        ];

        Assert.Equal("", bench.Add(kinds.SelectMany(Ports(1, 99).Select)).Report().At("name(findings/*)"));
    }

    [Fact]
    public async Task Unanswered_UDP_and_denied_flows_make_a_scan_and_a_flood_of_sources_hides_none_for_long()
    {
        await using var bench = new PipelineBench();
        bench.Add(Enumerable.Range(1, 100_000).Select(host => Syn with { Source = FlowAddress.V4((uint)host) }));

        bench.Add(Ports(1, 99).Select(flow => flow with { Protocol = 17, TcpFlags = 0, IsMetered = true }));
        bench.Add(Ports(1, 99).Select(flow => flow with { TcpFlags = 0, Event = FirewallEvent.Denied }));

        Assert.Equal("2 100000", bench.Report().At("concat(count(//port-scan), ' ', //syn-flood/@packets)"));
    }

    [Fact]
    public async Task Traffic_with_a_listed_address_is_found_and_the_list_follows_its_file()
    {
        using var folder = new TempFolder();
        var list = folder.Write("bad.txt", "; a remark\n198.51.100.0/24 ; SBL1\n198.51.100.7\n::/8\n2001:db8::/32,x # another\n");
        await using var bench = new PipelineBench("--watch", list);
        bench.Add(Enumerable.Range(0, 200).Select(host => Flow($"198.51.100.{host}", "10.0.0.1", 1)));

        var report = bench.Add(Flow("10.0.0.2", "198.51.100.255", 5), Flow("fd00::1", "2001:db8::9", 7),
            Flow("10.0.0.2", "198.51.101.0", 9)).Report();

        Assert.Equal("12 100 listed-address",
            report.At("concat(sum(//*[@peer-sent = 'true']/@bytes), ' ', count(//*[@peer-sent = 'false']), ' ', //more/@of)"));
        folder.Write("bad.txt", "10.0.0.0/8\n<html>\n");
        Assert.Matches("^4 .*stays as it was.*line 2",
            bench.Report().At("concat(//watch/@entries, ' ', //watch/@*[local-name() = 'reason'])"));
        Assert.Throws<ProbeException>(() => new PipelineBench("--watch", list));
        folder.Write("bad.txt", "10.0.0.0/8\n");
        Assert.Equal("1 ok", bench.Report().At("concat(//watch/@entries, ' ', //watch/@*[local-name() = 'health'])"));
    }

    [Theory]
    [InlineData(0x14, 40, "false")]
    [InlineData(0x16, 60, "true")]
    [InlineData(0x14, 200_000, "true")]
    public async Task Only_a_bare_reset_refuses_a_listed_address(ushort flags, ulong bytes, string hasSent)
    {
        using var folder = new TempFolder();
        await using var bench = new PipelineBench("--watch", folder.Write("bad.txt", "203.0.113.5"));

        bench.Add(Syn with { ReverseTcpFlags = flags, ReverseBytes = bytes, ReversePackets = 1 });

        Assert.Equal(hasSent, bench.Report().At("//@peer-sent"));
    }

    [Fact]
    public async Task What_was_found_after_the_last_report_is_in_the_first_after_a_restart()
    {
        using var folder = new TempFolder();
        var context =
            ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true, FlowFolder = folder.PathOf("flows") };
        string[] arguments = ["--listen", "127.0.0.1:0", "--watch", folder.Write("bad.txt", "0.0.0.0")];
        await using (var probe = (IBackgroundProbe)FlowsProbe.Create(arguments, ".", context))
        {
            probe.Start();
            using var sender = new UdpClient();
            var report = (await probe.RunAsync(default)).Element;
            sender.Send([0, 5, 0, 1, .. new byte[68]], IPEndPoint.Parse(report.At("//listener/@address")));
            await Eventually.True(async () => (await probe.RunAsync(default)).Element.At("records") == "1", "the record");
        }

        await using var restarted = (IBackgroundProbe)FlowsProbe.Create(arguments, ".", context);
        restarted.Start();

        Assert.Equal("bad.txt", (await restarted.RunAsync(default)).Element.At("findings/*/@list"));
        Assert.Empty((await restarted.RunAsync(default)).Element.Elements("findings"));
    }

    private static IEnumerable<FlowRecord> Ports(int first, int count) =>
        Enumerable.Range(first, count).Select(port => Syn with { DestinationPort = (ushort)port });
}
