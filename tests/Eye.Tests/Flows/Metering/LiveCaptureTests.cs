using System.Xml.Linq;
using Argus.Eye.Tests.Flows.Collecting;
using Argus.Support.Packets;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Eye.Tests.Flows.Metering;

/// <summary>The real Eye on one end of a veth pair, and tcpreplay on the other.</summary>
public sealed class LiveCaptureTests : IDisposable
{
    private static readonly Segment Question = Segment.Udp("10.0.0.1:5000", "10.0.0.2:53", DnsQuestion("a.test"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Lines_share_a_capture_and_each_gets_what_its_own_filter_passes_also_after_the_interface_was_gone()
    {
        using var pair = await VethPair.CreateAsync();
        using var eye =
            await StartAsync(
                pair,
                "@a flows --capture mirror --filter 'port 53' --idle-timeout 1\n"
            + "@b flows --capture mirror --filter 'not port 53 and udp' --idle-timeout 1");
        byte[][] frames = [Question.Frame, Segment.Ethernet(Question.Ip, 0x8100, 7),
            Segment.Udp("10.0.0.1:1", "10.0.0.2:2", []).Frame, new Connection().Open()[0].Frame];
        var capture = PcapFile.Write(_folder.PathOf("a.pcap"), frames);

        await pair.ReplayAsync(capture);
        await UntilAsync(eye, "concat(*[@host = 'a']/*/bytes, ' ', *[@host = 'b']/*/bytes)", "104 28");
        Assert.Equal(2, (await pair.RunAsync("cat /proc/net/packet")).Count(letter => letter == '\n'));

        await pair.RunAsync("ip link set wire down");
        await UntilAsync(eye, "(//capture)[1]/@*[local-name() = 'reason']", "mirror is down, or has no link");
        await pair.RunAsync("ip link delete wire");
        await UntilAsync(eye, "contains(//capture/@*[local-name() = 'reason'], 'no such interface')", "true");
        await pair.RunAsync(VethPair.Create);
        await UntilAsync(eye, "count(//capture[@*[local-name() = 'health'] = 'ok'])", "2");
        await pair.ReplayAsync(capture);
        await UntilAsync(eye, "concat(*[@host = 'a']/*/bytes, ' ', *[@host = 'b']/*/bytes)", "208 56");
    }

    [Fact]
    public async Task A_line_without_a_filter_gets_everything_beside_one_with_a_filter_and_notices_a_rename()
    {
        using var pair = await VethPair.CreateAsync();
        using var eye = await StartAsync(pair, "@a flows --capture mirror --filter 'port 1'\n@b flows --capture mirror");

        await pair.ReplayAsync(PcapFile.Write(_folder.PathOf("a.pcap"), [Question.Frame]));

        await UntilAsync(eye, "concat(*[@host = 'a']//capture/packets, ' ', *[@host = 'b']//capture/packets)", "0 1");
        await pair.RunAsync("ip link set mirror down && ip link set mirror name old && ip link set old up");
        await UntilAsync(eye, "contains(//capture/@*[local-name() = 'reason'], 'no such interface')", "true");
    }

    [Fact]
    public async Task What_the_kernel_drops_is_a_series_a_problem_and_a_warning()
    {
        using var pair = await VethPair.CreateAsync();
        using var eye = await StartAsync(pair, "flows --capture mirror --capture-buffer 1");
        var capture =
            PcapFile.Write(_folder.PathOf("a.pcap"), Enumerable.Repeat((Question with { Payload = new byte[8000] }).Frame, 1000));

        await pair.RunAsync($"kill -STOP {eye.Id}");
        await pair.ReplayAsync(capture);
        await pair.RunAsync($"kill -CONT {eye.Id}");

        await UntilAsync(
            eye, "//capture/packets + //capture/dropped = 1000 and //problem[@name = 'kernel-drops']/total > 500", "true");
        Assert.Matches("""health="warning" arg:reason="the kernel dropped \d+ of""", eye.Output);
    }

    [Theory]
    [InlineData("--bounding-set=-net_raw", "mirror", "lacks CAP_NET_RAW")]
    [InlineData("--no-new-privs", "eth9", "cannot capture on eth9: there is no such interface")]
    [InlineData("--no-new-privs", "mirror --filter 'prot 22'", "--filter 'prot 22'")]
    public async Task What_cannot_work_stops_the_Eye_with_the_cause(string restriction, string options, string cause)
    {
        using var pair = await VethPair.CreateAsync();
        using var eye = pair.Start("setpriv", restriction, Checkout.Eye, "--print", "--every", "1", "-c",
            _folder.Write("probes", $"flows --capture {options}"));

        var run = await eye.WaitAsync();

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cause, run.Errors);
    }

    // The last two reports are the latest of each host, or the two latest of the only one.
    private static Task UntilAsync(ChildProcess eye, string path, string value) => Eventually.True(
        () =>
        {
            var latest = eye.Output.Split("</arg:report>").SkipLast(1).TakeLast(2).Select(start => start + "</arg:report>");
            return XElement.Parse($"<all>{string.Concat(latest)}</all>").At(path) == value;
        },
        $"{path} to be {value}");

    private async Task<ChildProcess> StartAsync(VethPair pair, string probes)
    {
        var eye = pair.Start(Checkout.Eye, "--print", "--every", "1", "-c", _folder.Write("probes", probes));
        await Eventually.True(() => eye.Output.Contains("</arg:report>") || eye.HasExited, "the first report");
        Assert.False(eye.HasExited, eye.Errors);
        return eye;
    }
}
